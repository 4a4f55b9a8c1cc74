/** Design matrices, and the small dense algebra that samplers repeat at every draw. */
@NullMarked
package org.saelab.estimators.algebra;

import org.jspecify.annotations.NullMarked;
