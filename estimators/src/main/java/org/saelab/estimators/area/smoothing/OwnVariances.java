package org.saelab.estimators.area.smoothing;

import java.util.Arrays;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.population.InputException;

/**
 * The domains' own estimates of their variances, as the data of a smoothing.
 *
 * @param values each made unbiased; 0 where a sample of zeros gave none, and NaN where unknown
 * @param sized the rows that have an estimate with a sampling error, and a known sample size
 * @param informative those of them whose variance has degrees of freedom, be it 0
 * @param positive those of them whose variance is above 0
 */
record OwnVariances(double[] values, int[] sized, int[] informative, int[] positive) {
  private static final int FEWEST = 3;

  static OwnVariances of(AreaData data, SampleFacts facts) {
    double[] y = data.estimates();
    double[] values = AreaData.usableVariances(y, data.variances());
    boolean isRate = facts.statistic() == SampleFacts.Kind.PROPORTION;
    for (int row = 0; row < values.length; row++) {
      boolean isAtBound = y[row] == 0 || (isRate && y[row] > 1 - 1e-12);
      values[row] =
          Double.isNaN(values[row]) && isAtBound ? 0 : values[row] * facts.inflationOf(row);
    }
    int[] sized =
        Arrays.stream(data.sampled())
            .filter(row -> facts.sizeOf(row) > 0 && !facts.isExact()[row])
            .toArray();
    int[] informative =
        Arrays.stream(sized)
            .filter(
                row -> values[row] >= 0 && (facts.degreesOf(row) > 0 || facts.isSmoothed()[row]))
            .toArray();
    int[] positive = Arrays.stream(informative).filter(row -> values[row] > 0).toArray();
    if (positive.length < FEWEST) {
      throw new InputException(
          "too few usable variances to smooth: %s of the %s sampled domains have a positive variance from two or more units, and %s are needed. If the variances are reliable as they stand, give --set variances=given."
              .formatted(positive.length, sized.length, FEWEST));
    }
    return new OwnVariances(values, sized, informative, positive);
  }
}
