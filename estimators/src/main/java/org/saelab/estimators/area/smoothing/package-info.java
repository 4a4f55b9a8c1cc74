/**
 * The treatment of sampling variances that rest on few units, before an area-level model takes them
 * as known.
 */
@NullMarked
package org.saelab.estimators.area.smoothing;

import org.jspecify.annotations.NullMarked;
