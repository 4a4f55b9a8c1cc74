/** Erciulescu and Opsomer's multivariate Fay-Herriot model, its predictions and its checks. */
@NullMarked
package org.saelab.estimators.fayherriot.multivariate;

import org.jspecify.annotations.NullMarked;
