package org.saelab.studies.papers.aspep.composite;

import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.Estimator;

/**
 * Raises any estimate below the raw sum to that sum. No total is below it, so this can never add
 * error, as the paper's {@link LessThanRawAdjustment} can.
 */
public record RaisedToRaw(Estimator<GovernmentSurvey.Observed> preliminary)
    implements Estimator<GovernmentSurvey.Observed> {
  @Override
  public Estimates estimate(GovernmentSurvey.Observed data, UniformRandomProvider random) {
    double[] values = preliminary.estimate(data, random).values().clone();
    double[] raw = data.raw();
    for (int cell = 0; cell < values.length; cell++) {
      values[cell] = values[cell] >= raw[cell] ? values[cell] : raw[cell];
    }
    return Estimates.of(values);
  }
}
