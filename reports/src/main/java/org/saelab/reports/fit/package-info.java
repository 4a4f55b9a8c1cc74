/** What is published from a fit's folder: its page, maps and workbook. */
@NullMarked
package org.saelab.reports.fit;

import org.jspecify.annotations.NullMarked;
