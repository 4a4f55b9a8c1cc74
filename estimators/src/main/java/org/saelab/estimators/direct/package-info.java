/** The direct estimators that are special to a paper. The general ones are in survey. */
@NullMarked
package org.saelab.estimators.direct;

import org.jspecify.annotations.NullMarked;
