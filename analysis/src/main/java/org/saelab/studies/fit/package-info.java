/** {@link org.saelab.studies.fit.FitRequest}, under the name by which users know it. */
@NullMarked
package org.saelab.studies.fit;

import org.jspecify.annotations.NullMarked;
