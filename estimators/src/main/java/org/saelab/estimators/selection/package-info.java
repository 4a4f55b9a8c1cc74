/** Choosing covariates among indicators and their interactions: lasso, trees and stepwise AIC. */
@NullMarked
package org.saelab.estimators.selection;

import org.jspecify.annotations.NullMarked;
