/**
 * The unit-level predictors of means that resist outliers: the robust EBLUP and the M-quantile
 * predictor, with their bias corrections and their bootstrap.
 */
@NullMarked
package org.saelab.estimators.unit.robust;

import org.jspecify.annotations.NullMarked;
