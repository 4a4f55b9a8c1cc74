/** The studies of Dumbacher and Larsen on the Annual Survey of Public Employment and Payroll. */
@NullMarked
package org.saelab.studies.papers.aspep;

import org.jspecify.annotations.NullMarked;
