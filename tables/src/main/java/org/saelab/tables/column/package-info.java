/** A block's cells as columns of numbers or text. */
@NullMarked
package org.saelab.tables.column;

import org.jspecify.annotations.NullMarked;
