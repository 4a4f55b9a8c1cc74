/** ASPEP's synthetic and composite estimators (Dumbacher and Larsen, sections 2.3 and 3.3). */
@NullMarked
package org.saelab.estimators.composite;

import org.jspecify.annotations.NullMarked;
