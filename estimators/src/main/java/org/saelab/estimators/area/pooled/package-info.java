/**
 * The Fay-Herriot model for means of a few units each, with their sampling variances pooled over
 * domains. It is a repair of Erciulescu and Opsomer's pipeline, and is not in their paper.
 */
@NullMarked
package org.saelab.estimators.area.pooled;

import org.jspecify.annotations.NullMarked;
