/** Finding the domains whose direct estimates a model does not explain. */
@NullMarked
package org.saelab.estimators.area.screening;

import org.jspecify.annotations.NullMarked;
