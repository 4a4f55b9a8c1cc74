/** ASPEP's synthetic and composite estimators (Dumbacher and Larsen, sections 2.3 and 3.3). */
@NullMarked
package org.saelab.studies.papers.aspep.composite;

import org.jspecify.annotations.NullMarked;
