/** The direct estimators that are special to a paper. The general ones are in the package above. */
@NullMarked
package org.saelab.estimators.survey.totals;

import org.jspecify.annotations.NullMarked;
