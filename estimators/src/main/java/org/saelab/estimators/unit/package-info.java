/**
 * The nested-error model of sampled units, with their weights and clusters, and the linear
 * predictors of a domain's mean: the EBLUP and GREG. The best predictor of any other indicator is
 * in the package below this one.
 */
@NullMarked
package org.saelab.estimators.unit;

import org.jspecify.annotations.NullMarked;
