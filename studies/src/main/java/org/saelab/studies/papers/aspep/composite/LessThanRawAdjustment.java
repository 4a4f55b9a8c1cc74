package org.saelab.studies.papers.aspep.composite;

import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.Estimator;

/**
 * Puts the direct estimate in place of any estimate below the raw sum, which no total can be. It
 * turns COM1 into COM, and ALTCOM1 into ALTCOM (Dumbacher and Larsen, sections 2.3 and 3.3).
 *
 * @param raises whether the raw sum takes its place instead, which can never add error, as the
 *     paper's rule can
 */
public record LessThanRawAdjustment(
    Estimator<GovernmentSurvey.Observed> preliminary, boolean raises)
    implements Estimator<GovernmentSurvey.Observed> {
  @Override
  public Estimates estimate(GovernmentSurvey.Observed data, UniformRandomProvider random) {
    double[] values = preliminary.estimate(data, random).values().clone();
    double[] raw = data.raw();
    double[] replacement = raises ? raw : data.direct();
    for (int cell = 0; cell < values.length; cell++) {
      values[cell] = values[cell] >= raw[cell] ? values[cell] : replacement[cell];
    }
    return Estimates.of(values);
  }
}
