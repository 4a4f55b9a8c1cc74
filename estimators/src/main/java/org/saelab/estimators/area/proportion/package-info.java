/** Area-level models of proportions: the binomial model, and the arcsine and logit scales. */
@NullMarked
package org.saelab.estimators.area.proportion;

import org.jspecify.annotations.NullMarked;
