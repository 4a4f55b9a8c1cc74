/** Maps of areas that are coloured by a value. */
@NullMarked
package org.saelab.results.internal.map;

import org.jspecify.annotations.NullMarked;
