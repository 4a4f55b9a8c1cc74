package org.saelab.estimators.area.smoothing;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.survey.variance.SampleFacts;

/** Recognises rates, and their base, in a file that does not say what its estimates are. */
public final class EstimateKinds {
  /** Rates come as shares, as percentages, and per 1,000, 10,000 and 100,000. */
  private static final double[] BASES = {1, 100, 1e3, 1e4, 1e5};

  /** The design effects that a survey could have. */
  private static final double LEAST_EFFECT = 0.3;

  private static final double MOST_EFFECT = 30;

  private EstimateKinds() {}

  /** Returns the facts with a kind that the estimates bear out. */
  public static SampleFacts settled(AreaData data, SampleFacts facts) {
    boolean isRate = !Double.isNaN(baseOfRates(data, facts));
    if (isRate) {
      return facts.as(SampleFacts.Kind.PROPORTION);
    }
    return facts.statistic() == SampleFacts.Kind.PROPORTION
        ? facts.as(SampleFacts.Kind.MEAN)
        : facts;
  }

  /**
   * Returns what rates are out of, or NaN if the estimates are no rates. It is the first base at
   * which the variances are near enough to binomial. Where nothing says that they are rates, a base
   * above 1 also needs an estimate of 0, as many means would pass for percentages.
   */
  public static double baseOfRates(AreaData data, SampleFacts facts) {
    boolean isStated = facts.statistic() == SampleFacts.Kind.PROPORTION;
    if (isStated && lieWithin(data, 1)) {
      return 1;
    }
    boolean mayBe =
        facts.statistic() == SampleFacts.Kind.UNKNOWN && SmoothedVariances.appliesTo(data, facts);
    if (!isStated && !mayBe) {
      return Double.NaN;
    }
    boolean hasZeros = Arrays.stream(data.estimates()).anyMatch(y -> y == 0);
    for (double base : BASES) {
      if (lieWithin(data, base) && (base == 1 || isStated || hasZeros)) {
        double effect = medianDesignEffect(data, facts, base);
        if (effect > LEAST_EFFECT && effect < MOST_EFFECT) {
          return base;
        }
      }
    }
    return Double.NaN;
  }

  private static double medianDesignEffect(AreaData data, SampleFacts facts, double base) {
    double[] y = data.estimates();
    double[] effects =
        Arrays.stream(data.sampled())
            .mapToDouble(
                row -> data.variances()[row] * facts.sizeOf(row) / (y[row] * (base - y[row])))
            .filter(effect -> effect > 0 && Double.isFinite(effect))
            .toArray();
    return StatUtils.percentile(effects, 50);
  }

  /**
   * Returns the variances of data without sample sizes, with one for each rate or amount at its
   * bound whose own is 0. Leaving those out would bias a fit. The variance is y (1 − y / B) / n,
   * for the mean y of all estimates and the median n = y (1 − y / B) / v of the others. The bound B
   * is 1 for shares, 100 for what may be percentages, and else infinite.
   */
  public static double[] withRatesAtBounds(AreaData data) {
    double[] y = data.estimates();
    double bound = lieWithin(data, 1) ? 1 : lieWithin(data, 100) ? 100 : Double.POSITIVE_INFINITY;
    double[] usable = AreaData.usableVariances(y, data.variances());
    double[] sizes =
        Arrays.stream(data.sampled())
            .mapToDouble(row -> y[row] * (1 - y[row] / bound) / usable[row])
            .filter(size -> size > 0)
            .toArray();
    double[] variances = data.variances().clone();
    if (sizes.length == 0 || !lieWithin(data, bound)) {
      return variances;
    }
    double mean = Arrays.stream(data.sampled()).mapToDouble(row -> y[row]).average().orElseThrow();
    double typical = mean * (1 - mean / bound) / StatUtils.percentile(sizes, 50);
    for (int row : data.sampled()) {
      if (Double.isNaN(usable[row]) && (y[row] == 0 || y[row] == bound)) {
        variances[row] = typical;
      }
    }
    return variances;
  }

  /** A weighted mean of ones can pass 1 by its rounding. */
  private static boolean lieWithin(AreaData data, double base) {
    return Arrays.stream(data.estimates()).noneMatch(y -> y < 0 || y > base * (1 + 1e-12));
  }
}
