/** The studies of Savitsky, Gershunskaya and Crankshaw: job openings in one month and in twelve. */
@NullMarked
package org.saelab.studies.papers.jolts;

import org.jspecify.annotations.NullMarked;
