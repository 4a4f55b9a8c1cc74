/**
 * Design-based estimates by domain from units that arrive in batches, so that a survey need not fit
 * in memory. It is public for the other modules only, and may change in any release.
 */
@NullMarked
package org.saelab.estimators.internal.survey;

import org.jspecify.annotations.NullMarked;
