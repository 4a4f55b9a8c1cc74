/** The Fay-Herriot model with Huber's weights, for areas that lie far from the regression. */
@NullMarked
package org.saelab.estimators.area.robust;

import org.jspecify.annotations.NullMarked;
