/**
 * Scenarios that generate domains' truths and direct estimates, with or without units beneath them.
 */
@NullMarked
package org.saelab.population.area;

import org.jspecify.annotations.NullMarked;
