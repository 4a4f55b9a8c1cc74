package org.saelab.methods.variances;

import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.Problem;

/** A problem whose variances have been treated, and the way back from its answer. */
interface TreatedProblem {
  Problem problem();

  /** Returns a fit of {@link #problem} as one of the problem that was given. */
  Fit restore(Fit fit);
}
