/** Writing CSV files whose cells a spreadsheet cannot take for formulas. */
@NullMarked
package org.saelab.results.csv;

import org.jspecify.annotations.NullMarked;
