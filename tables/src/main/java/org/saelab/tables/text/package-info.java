/**
 * Delimited text, such as CSV, which FastCSV splits into cells. The choice of the separator is
 * ours, as univocity's detector is misled by decimal commas and by titles above the header.
 */
@NullMarked
package org.saelab.tables.text;

import org.jspecify.annotations.NullMarked;
