/**
 * Erciulescu and Opsomer's multivariate Fay-Herriot model, its predictions and its checks.
 *
 * <p>Andreea L. Erciulescu and Jean D. Opsomer. <i>A Model-Based Approach to Predict Employee
 * Compensation Components.</i> Westat.
 */
@NullMarked
package org.saelab.estimators.area.multivariate;

import org.jspecify.annotations.NullMarked;
