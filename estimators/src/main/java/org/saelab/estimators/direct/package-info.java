/** Estimators that use only a domain's own sample. */
@NullMarked
package org.saelab.estimators.direct;

import org.jspecify.annotations.NullMarked;
