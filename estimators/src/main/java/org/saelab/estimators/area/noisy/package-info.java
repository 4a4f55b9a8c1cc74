/** The Fay-Herriot model with covariates that are themselves estimates. */
@NullMarked
package org.saelab.estimators.area.noisy;

import org.jspecify.annotations.NullMarked;
