/** Figures: what each shows, and its drawing as SVG. */
@NullMarked
package org.saelab.results.figure;

import org.jspecify.annotations.NullMarked;
