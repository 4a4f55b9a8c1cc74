/** The linear predictors of a domain's mean: the nested-error EBLUP and GREG. */
@NullMarked
package org.saelab.estimators.unit.linear;

import org.jspecify.annotations.NullMarked;
