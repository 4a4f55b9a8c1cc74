/** The jackknife and the parametric bootstrap, for any area-level model that can be refitted. */
@NullMarked
package org.saelab.estimators.area.resampling;

import org.jspecify.annotations.NullMarked;
