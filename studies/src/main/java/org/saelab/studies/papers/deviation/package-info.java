/** The studies of Gershunskaya and Savitsky: deviations from linearity, and employment series. */
@NullMarked
package org.saelab.studies.papers.deviation;

import org.jspecify.annotations.NullMarked;
