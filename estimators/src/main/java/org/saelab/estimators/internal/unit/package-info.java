/**
 * Estimators that model each sampled unit: the nested-error model, its predictors, and calibration.
 * It is public for the other modules only, and may change in any release.
 */
@NullMarked
package org.saelab.estimators.internal.unit;

import org.jspecify.annotations.NullMarked;
