/** The Bayesian Fay-Herriot models as densities for variational inference. */
@NullMarked
package org.saelab.estimators.area.variational;

import org.jspecify.annotations.NullMarked;
