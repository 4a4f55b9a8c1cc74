/** The Census of Governments at two dates: read from its files, or generated to resemble them. */
@NullMarked
package org.saelab.population.census;

import org.jspecify.annotations.NullMarked;
