package org.saelab.estimators.smoothing;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.saelab.estimators.fayherriot.AreaData;
import org.saelab.estimators.variance.SampleFacts;

/** Recognises proportions in a file that does not say what its estimates are. */
public final class EstimateKinds {
  private EstimateKinds() {}

  /**
   * Returns the facts with a kind that the estimates bear out. Estimates of no stated kind are
   * taken as proportions if they all lie in [0, 1], and their variances are near enough to p (1 −
   * p) / n. Percentages are taken as means.
   */
  public static SampleFacts settled(AreaData data, SampleFacts facts) {
    boolean areRates = areRates(data);
    if (facts.statistic() == SampleFacts.Kind.PROPORTION && !areRates) {
      return facts.as(SampleFacts.Kind.MEAN);
    }
    boolean isUnstated = facts.statistic() == SampleFacts.Kind.UNKNOWN;
    return isUnstated && areRates && haveBinomialVariances(data, facts)
        ? facts.as(SampleFacts.Kind.PROPORTION)
        : facts;
  }

  /** Tells whether the median design effect is one that a survey could have. */
  private static boolean haveBinomialVariances(AreaData data, SampleFacts facts) {
    double[] y = data.estimates();
    double[] effects =
        Arrays.stream(data.sampled())
            .mapToDouble(row -> data.variances()[row] * facts.sizeOf(row) / (y[row] * (1 - y[row])))
            .filter(effect -> effect > 0 && Double.isFinite(effect))
            .toArray();
    double median = StatUtils.percentile(effects, 50);
    return median > 0.3 && median < 30 && SmoothedVariances.appliesTo(data, facts);
  }

  /**
   * Returns the variances of data without sample sizes, with one for each rate of 0 or 1 whose own
   * is 0. Leaving those rates out would bias a fit. The variance is p (1 − p) / n, for the mean p
   * of all rates and the median n = p (1 − p) / v of the others.
   */
  public static double[] withRatesAtBounds(AreaData data) {
    double[] y = data.estimates();
    double[] usable = AreaData.usableVariances(y, data.variances());
    double[] sizes =
        Arrays.stream(data.sampled())
            .mapToDouble(row -> y[row] * (1 - y[row]) / usable[row])
            .filter(size -> size > 0)
            .toArray();
    double[] variances = data.variances().clone();
    if (sizes.length == 0 || !areRates(data)) {
      return variances;
    }
    double mean = Arrays.stream(data.sampled()).mapToDouble(row -> y[row]).average().orElseThrow();
    double typical = mean * (1 - mean) / StatUtils.percentile(sizes, 50);
    for (int row : data.sampled()) {
      if (Double.isNaN(usable[row]) && (y[row] == 0 || y[row] == 1)) {
        variances[row] = typical;
      }
    }
    return variances;
  }

  /** A weighted mean of ones can pass 1 by its rounding. */
  private static boolean areRates(AreaData data) {
    return Arrays.stream(data.estimates()).noneMatch(y -> y < 0 || y > 1 + 1e-12);
  }
}
