/** Indicators of a domain, such as its Gini index, with their direct estimates and variances. */
@NullMarked
package org.saelab.estimators.indicator;

import org.jspecify.annotations.NullMarked;
