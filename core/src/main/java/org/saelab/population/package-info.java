/**
 * The exception for bad input, under the name by which users know it. The populations are in the
 * packages below this one.
 */
@NullMarked
package org.saelab.population;

import org.jspecify.annotations.NullMarked;
