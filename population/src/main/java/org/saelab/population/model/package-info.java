/** The textbook models of small area estimation, as generators of populations. */
@NullMarked
package org.saelab.population.model;

import org.jspecify.annotations.NullMarked;
