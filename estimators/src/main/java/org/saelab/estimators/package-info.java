/** What an estimator is and what it returns. The estimators are in the packages below this one. */
@NullMarked
package org.saelab.estimators;

import org.jspecify.annotations.NullMarked;
