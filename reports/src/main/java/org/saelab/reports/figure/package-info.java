/** Drawing a chart as SVG. */
@NullMarked
package org.saelab.reports.figure;

import org.jspecify.annotations.NullMarked;
