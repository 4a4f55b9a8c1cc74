/** The one reader of users' tables: encodings, separators, headers and the spelling of numbers. */
@NullMarked
package org.saelab.population.table;

import org.jspecify.annotations.NullMarked;
