/** Writing spreadsheets. */
@NullMarked
package org.saelab.results.internal.workbook;

import org.jspecify.annotations.NullMarked;
