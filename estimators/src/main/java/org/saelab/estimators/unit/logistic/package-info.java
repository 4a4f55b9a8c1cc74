/**
 * The unit-level mixed model for a y that is 0 or 1: its likelihood by adaptive quadrature, its
 * predictors of domains' rates, and their errors.
 */
@NullMarked
package org.saelab.estimators.unit.logistic;

import org.jspecify.annotations.NullMarked;
