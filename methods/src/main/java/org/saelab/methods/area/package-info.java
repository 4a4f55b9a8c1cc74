/** The built-in methods for direct estimates, a file for each family. */
@NullMarked
package org.saelab.methods.area;

import org.jspecify.annotations.NullMarked;
