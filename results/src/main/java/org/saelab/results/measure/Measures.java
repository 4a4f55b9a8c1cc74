package org.saelab.results.measure;

import static org.saelab.results.measure.Terms.COUNT;
import static org.saelab.results.measure.Terms.ERROR;
import static org.saelab.results.measure.Terms.SQUARED_ERROR;
import static org.saelab.results.measure.Terms.TRUTH;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The measures that every study reports. With e = estimate − truth over n replicates and Y the mean
 * truth, the relative ones are those of Dumbacher and Larsen's Table 2, averaged over domains.
 */
public final class Measures {
  /** Below this share of Σ e², Σ (e − ē)² is rounding error: the estimate is a constant. */
  private static final double ROUNDING = 1e-12;

  /** Every common measure. One whose columns an estimator lacks is left out for that estimator. */
  public static final List<Measure> COMMON =
      List.of(
          Measure.pooled("bias", s -> s[0] / s[1], ERROR, COUNT),
          Measure.averaged("relative_bias", s -> s[0] / s[1], ERROR, TRUTH),
          Measure.averaged("arb", s -> Math.abs(s[0] / s[1]), ERROR, TRUTH),
          Measure.pooled("mad", s -> s[0] / s[1], Terms.ABSOLUTE_ERROR, COUNT),
          Measure.pooled("mse", s -> s[0] / s[1], SQUARED_ERROR, COUNT),
          Measure.pooled("rmse", s -> Math.sqrt(s[0] / s[1]), SQUARED_ERROR, COUNT),
          Measure.averaged(
              "rrmse", s -> Math.sqrt(s[0] * s[1]) / Math.abs(s[2]), SQUARED_ERROR, COUNT, TRUTH),
          Measure.pooled(
              "rmse_ratio",
              s -> Math.sqrt(s[0] / s[1]),
              Terms.PAIRED_SQUARED_ERROR,
              Terms.BASELINE_SQUARED_ERROR),
          spread("empirical_se", Measures::standardDeviation),
          spread("cv", s -> standardDeviation(s) * s[0] / Math.abs(s[3])),
          Measure.pooled("coverage", s -> s[0] / s[1], Terms.COVERED, Terms.INTERVALS),
          Measure.pooled("length", s -> s[0] / s[1], Terms.LENGTH, Terms.INTERVALS),
          Measure.pooled("ltr", s -> s[0] / s[1], Terms.BELOW_RAW, COUNT));

  private Measures() {}

  /** Returns the common measures followed by a study's own; one of the same name replaces. */
  public static List<Measure> commonAnd(List<Measure> own) {
    Set<String> replaced = own.stream().map(Measure::name).collect(Collectors.toSet());
    return Stream.concat(
            COMMON.stream().filter(measure -> !replaced.contains(measure.name())), own.stream())
        .toList();
  }

  /**
   * The jackknife understates the error of a spread in few replicates, so normal theory is its
   * floor.
   */
  private static Measure spread(String name, Measure.Formula formula) {
    return Measure.averaged(name, formula, COUNT, ERROR, SQUARED_ERROR, TRUTH)
        .withLeastError(s -> formula.of(s) / Math.sqrt(2 * (s[0] - 1)));
  }

  private static double standardDeviation(double[] s) {
    double spread = s[2] - s[1] * s[1] / s[0];
    return s[0] < 2 ? Double.NaN : spread > ROUNDING * s[2] ? Math.sqrt(spread / (s[0] - 1)) : 0;
  }
}
