/**
 * What several estimators need of sampling variances: the facts of the samples, pooled design
 * effects and covariances.
 */
@NullMarked
package org.saelab.estimators.survey.variance;

import org.jspecify.annotations.NullMarked;
