/**
 * The one contract for a method. A {@link org.saelab.studies.spi.SmallAreaMethod} says what it
 * needs, is given a {@link org.saelab.studies.spi.Problem} by a file or a study, and returns a
 * {@link org.saelab.studies.spi.Fit}. Names are looked up in the {@link
 * org.saelab.studies.spi.Catalogue}.
 */
@NullMarked
package org.saelab.studies.spi;

import org.jspecify.annotations.NullMarked;
