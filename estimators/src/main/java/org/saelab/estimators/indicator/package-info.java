/** The list of indicators, such as the Gini index, and their definitions. */
@NullMarked
package org.saelab.estimators.indicator;

import org.jspecify.annotations.NullMarked;
