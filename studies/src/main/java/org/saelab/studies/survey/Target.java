package org.saelab.studies.survey;

import java.util.List;
import java.util.Optional;
import org.saelab.estimators.indicator.DirectIndicators;
import org.saelab.estimators.internal.unit.Statistic;
import org.saelab.studies.spi.Covariances;

/** What is estimated in each domain: its truth, and its direct estimate with a variance. */
interface Target {
  /** The name that summary.csv has as the variable. */
  String name();

  /** Its value for each set of a population's y. */
  double[] truths(List<double[]> values);

  /** Returns it as unit-level methods predict it. */
  Statistic statistic();

  DirectIndicators.Result direct(DirectIndicators sample, double[] y);

  /** Tells whether it grows with the domain, so that covariates should be totals too. */
  default boolean isTotal() {
    return false;
  }

  /** Returns the covariances between domains' direct estimates, if they can be linearised. */
  default Optional<Covariances> covariances(DirectIndicators sample, double[] y) {
    return Optional.empty();
  }
}
