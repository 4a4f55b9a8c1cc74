/** Tables for the terminal, and as CSV, Markdown and LaTeX. */
@NullMarked
package org.saelab.reports.text;

import org.jspecify.annotations.NullMarked;
