/** Tables for people and for programs: the terminal, CSV, Markdown and LaTeX. */
@NullMarked
package org.saelab.results.table;

import org.jspecify.annotations.NullMarked;
