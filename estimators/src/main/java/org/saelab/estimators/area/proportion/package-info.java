/** Area-level models of proportions: the binomial model, and the arcsine scale. */
@NullMarked
package org.saelab.estimators.area.proportion;

import org.jspecify.annotations.NullMarked;
