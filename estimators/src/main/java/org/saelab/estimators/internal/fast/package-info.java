/** Tuned functions and random variates for inner loops. It may change in any release. */
@NullMarked
package org.saelab.estimators.internal.fast;

import org.jspecify.annotations.NullMarked;
