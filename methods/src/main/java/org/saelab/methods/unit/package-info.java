/** The built-in methods for samples of units. */
@NullMarked
package org.saelab.methods.unit;

import org.jspecify.annotations.NullMarked;
