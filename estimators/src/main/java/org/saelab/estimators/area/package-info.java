/**
 * The Fay-Herriot model: its data, its EBLUP and its checks. The other area-level models are in the
 * packages below this one.
 */
@NullMarked
package org.saelab.estimators.area;

import org.jspecify.annotations.NullMarked;
