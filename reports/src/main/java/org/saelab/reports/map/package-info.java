/** Laying out a map's areas, and colouring them by a value. */
@NullMarked
package org.saelab.reports.map;

import org.jspecify.annotations.NullMarked;
