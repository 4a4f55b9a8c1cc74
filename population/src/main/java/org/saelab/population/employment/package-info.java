/** Populations of establishments with their employment and job openings. */
@NullMarked
package org.saelab.population.employment;

import org.jspecify.annotations.NullMarked;
