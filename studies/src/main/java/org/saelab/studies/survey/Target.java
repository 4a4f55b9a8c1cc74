package org.saelab.studies.survey;

import java.util.List;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.survey.DirectEstimates;
import org.saelab.estimators.survey.DirectEstimator;
import org.saelab.population.InputException;

/**
 * What a study estimates in each domain.
 *
 * @param source names it in messages
 */
record Target(Statistic statistic, String source) {
  /** Returns the name that summary.csv has as the variable. */
  String name() {
    return statistic.name();
  }

  /** Tells whether it grows with the domain, so that covariates should be totals too. */
  boolean isTotal() {
    return statistic.kind() == Statistic.Kind.TOTAL;
  }

  /** Returns its value for each set of a population's y. */
  double[] truths(List<double[]> values) {
    double[] truths = UserCalls.of(source, () -> statistic.ofPopulations(values));
    for (int set = 0; set < truths.length; set++) {
      if (!Double.isFinite(truths[set])) {
        throw new InputException(
            "%s: it returns no number for the %s units of a domain's population."
                .formatted(source, values.get(set).length));
      }
    }
    return truths;
  }

  /** Returns its direct estimates, given whether every y of the population is 0 or 1. */
  DirectEstimates direct(DirectEstimator estimator, boolean isBinary) {
    return UserCalls.of(
        source, () -> estimator.estimate(statistic, statistic.sampleKind(isBinary)));
  }
}
