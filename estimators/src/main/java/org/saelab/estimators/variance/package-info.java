/** Estimates of the sampling variance of direct estimates. */
@NullMarked
package org.saelab.estimators.variance;

import org.jspecify.annotations.NullMarked;
