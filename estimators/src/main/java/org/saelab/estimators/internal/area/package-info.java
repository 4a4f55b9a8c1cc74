/**
 * Area-level models over space and time, models of proportions, benchmarking and data thinning. It
 * is public for the other modules only, and may change in any release.
 */
@NullMarked
package org.saelab.estimators.internal.area;

import org.jspecify.annotations.NullMarked;
