/** Tables of text, and their Markdown and LaTeX. */
@NullMarked
package org.saelab.results.internal.text;

import org.jspecify.annotations.NullMarked;
