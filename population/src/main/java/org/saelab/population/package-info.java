/** What every module needs in order to refuse bad input: the exception and its suggestions. */
@NullMarked
package org.saelab.population;

import org.jspecify.annotations.NullMarked;
