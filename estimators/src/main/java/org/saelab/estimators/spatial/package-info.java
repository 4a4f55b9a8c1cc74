/** Area-level models whose effects are correlated over space or time, and Moran's I. */
@NullMarked
package org.saelab.estimators.spatial;

import org.jspecify.annotations.NullMarked;
