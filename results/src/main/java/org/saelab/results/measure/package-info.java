/** Performance measures: the sums that they need, their formulas and their Monte Carlo errors. */
@NullMarked
package org.saelab.results.measure;

import org.jspecify.annotations.NullMarked;
