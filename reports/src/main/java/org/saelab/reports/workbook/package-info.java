/** Writing spreadsheets. */
@NullMarked
package org.saelab.reports.workbook;

import org.jspecify.annotations.NullMarked;
