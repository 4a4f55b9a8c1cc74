/** The rules for single cells and headers, and the options by which a file is read. */
@NullMarked
package org.saelab.tables.cells;

import org.jspecify.annotations.NullMarked;
