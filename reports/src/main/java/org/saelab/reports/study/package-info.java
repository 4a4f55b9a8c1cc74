/** A finished run's page and workbook. */
@NullMarked
package org.saelab.reports.study;

import org.jspecify.annotations.NullMarked;
