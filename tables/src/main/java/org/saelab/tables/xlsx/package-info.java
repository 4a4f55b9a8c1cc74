/**
 * Excel's workbooks. The reader is ours, on the XML parser Aalto, as the library fastexcel tells
 * nothing of merged cells or uncalculated formulas, and fails on ISO dates.
 */
@NullMarked
package org.saelab.tables.xlsx;

import org.jspecify.annotations.NullMarked;
