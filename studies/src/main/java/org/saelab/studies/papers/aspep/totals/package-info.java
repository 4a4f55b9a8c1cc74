/** The direct totals of the ASPEP study, with their variances. */
@NullMarked
package org.saelab.studies.papers.aspep.totals;

import org.jspecify.annotations.NullMarked;
