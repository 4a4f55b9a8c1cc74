/** Verdicts on our figures against a paper's. */
@NullMarked
package org.saelab.results.comparison;

import org.jspecify.annotations.NullMarked;
