/**
 * Mean-field automatic differentiation variational inference (ADVI), for any log density with a
 * gradient. It gives an approximation, and no posterior: it is here to reconstruct what a paper
 * ran.
 */
@NullMarked
package org.saelab.estimators.variational;

import org.jspecify.annotations.NullMarked;
