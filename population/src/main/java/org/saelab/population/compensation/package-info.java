/** A population of jobs like that of the National Compensation Survey. */
@NullMarked
package org.saelab.population.compensation;

import org.jspecify.annotations.NullMarked;
