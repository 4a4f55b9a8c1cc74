/**
 * {@link org.saelab.results.table.Sheet}, the table of columns that every module passes, under the
 * name by which users know it.
 */
@NullMarked
package org.saelab.results.table;

import org.jspecify.annotations.NullMarked;
