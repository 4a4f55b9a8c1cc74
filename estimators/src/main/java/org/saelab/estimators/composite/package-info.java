/** Synthetic estimators, their composites with direct estimates, and the errors of both. */
@NullMarked
package org.saelab.estimators.composite;

import org.jspecify.annotations.NullMarked;
