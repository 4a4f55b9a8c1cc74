package org.saelab.results.measure;

import static org.saelab.results.measure.Measure.RATIO;
import static org.saelab.results.measure.Measure.ROOT_OF_RATIO;
import static org.saelab.results.measure.Terms.COUNT;
import static org.saelab.results.measure.Terms.ERROR;
import static org.saelab.results.measure.Terms.SQUARED_ERROR;
import static org.saelab.results.measure.Terms.TRUTH;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The measures that every study reports. With e = estimate − truth over n replicates and Y the mean
 * truth, the relative ones are those of Dumbacher and Larsen's Table 2, averaged over domains.
 */
public final class Measures {
  /** Below this share of Σ e², Σ (e − ē)² is rounding error: the estimate is a constant. */
  private static final double ROUNDING = 1e-12;

  /**
   * Every common measure. One whose columns an estimator lacks is left out for that estimator.
   *
   * <p>To add a measure, add it at the end of this list. If it needs a sum that {@link Terms}
   * lacks, give it a {@link Term}. The names of a study's terms identify its saved blocks, so a new
   * term here makes every earlier folder compute its replicates again. A measure for just one study
   * goes in that study's scorecard.
   */
  public static final List<Measure> COMMON =
      List.of(
          Measure.pooled("bias", RATIO, ERROR, COUNT)
              .called("bias", "The mean of the error, which is the estimate less the truth."),
          Measure.averaged("relative_bias", RATIO, ERROR, TRUTH)
              .called("relative bias", "A domain's bias over its truth, averaged."),
          Measure.averaged("arb", sums -> Math.abs(RATIO.of(sums)), ERROR, TRUTH)
              .called(
                  "absolute relative bias",
                  "The size of a domain's bias over its truth, averaged (ARB)."),
          Measure.pooled("mad", RATIO, Terms.ABSOLUTE_ERROR, COUNT)
              .called("mean absolute error", "The mean size of the error."),
          Measure.pooled("mse", RATIO, SQUARED_ERROR, COUNT)
              .called("MSE", "The mean squared error."),
          Measure.pooled("rmse", ROOT_OF_RATIO, SQUARED_ERROR, COUNT)
              .called("RMSE", "The root of the mean squared error."),
          Measure.averaged("rrmse", Measures::relativeRmse, SQUARED_ERROR, COUNT, TRUTH)
              .called(
                  "relative RMSE",
                  "A domain's root mean squared error over its truth, averaged (RRMSE)."),
          Measure.pooled(
                  "rmse_ratio",
                  ROOT_OF_RATIO,
                  Terms.PAIRED_SQUARED_ERROR,
                  Terms.BASELINE_SQUARED_ERROR)
              .called("RMSE ratio", "The RMSE over that of the direct estimate."),
          spread("empirical_se", ErrorSums::standardDeviation)
              .called(
                  "empirical standard error",
                  "The standard deviation of a domain's errors, averaged."),
          spread("cv", ErrorSums::coefficientOfVariation)
              .called(
                  "CV",
                  "The standard deviation of a domain's errors over its truth, averaged. It ignores"
                      + " bias, so it would undersize a survey: plan by the relative RMSE"
                      + " (rrmse)."),
          Measure.pooled("coverage", RATIO, Terms.COVERED, Terms.INTERVALS)
              .called("coverage", "The share of the 95% intervals that hold the truth."),
          Measure.pooled("length", RATIO, Terms.LENGTH, Terms.INTERVALS)
              .called("interval length", "The mean length of the 95% intervals."),
          Measure.pooled("ltr", RATIO, Terms.BELOW_RAW, COUNT)
              .called(
                  "below the raw sum",
                  "The share of estimates below the sample's unweighted sum (LTR)."));

  /** The share of the rows with a truth that have no estimate. */
  public static final String NO_ESTIMATE = "no_estimate";

  /** The share of the estimates that have no interval. */
  public static final String NO_INTERVAL = "no_interval";

  /** The ARB that Monte Carlo noise alone would give, were there no bias. */
  public static final String ARB_IF_UNBIASED = "arb_if_unbiased";

  /** By a measure's name, the one without which it can mislead. */
  private static final Map<String, Measure> COMPANIONS =
      Map.of(
          "coverage",
          Measure.pooled(NO_INTERVAL, sums -> 1 - RATIO.of(sums), Terms.INTERVALS, COUNT),
          "arb",
          Measure.averaged(
              ARB_IF_UNBIASED,
              sums -> ErrorSums.of(sums).arbIfUnbiased(),
              COUNT,
              ERROR,
              SQUARED_ERROR,
              TRUTH));

  /** A domain's n, Σ e, Σ e² and Σ truth, which is n Y. */
  private record ErrorSums(double n, double error, double squaredError, double truth) {
    /** Names the sums of COUNT, ERROR, SQUARED_ERROR and TRUTH. */
    static ErrorSums of(double[] sums) {
      return new ErrorSums(sums[0], sums[1], sums[2], sums[3]);
    }

    /** Returns s = √(Σ (e − ē)² / (n − 1)). */
    double standardDeviation() {
      if (n < 2) {
        return Double.NaN;
      }
      double squaresAboutMean = squaredError - error * error / n;
      return squaresAboutMean > ROUNDING * squaredError ? Math.sqrt(squaresAboutMean / (n - 1)) : 0;
    }

    /** Returns √(2 / π) s / (√n |Y|), the mean of |ē| / |Y| if ē is normal about 0. */
    double arbIfUnbiased() {
      return Math.sqrt(2 / (Math.PI * n)) * coefficientOfVariation();
    }

    /** Returns s / |Y|. */
    double coefficientOfVariation() {
      return standardDeviation() * n / Math.abs(truth);
    }
  }

  private Measures() {}

  /** Returns the common measures followed by a study's own; one of the same name replaces. */
  public static List<Measure> commonAnd(List<Measure> own) {
    Set<String> replaced = own.stream().map(Measure::name).collect(Collectors.toSet());
    return Stream.concat(
            COMMON.stream().filter(measure -> !replaced.contains(measure.name())), own.stream())
        .toList();
  }

  /** Returns the name of the measure that is shown wherever another is, if there is one. */
  public static Optional<String> companionOf(String measure) {
    return Optional.ofNullable(COMPANIONS.get(measure)).map(Measure::name);
  }

  /** Returns some measures, each followed by its companion, and then {@link #NO_ESTIMATE}. */
  public static List<Measure> withCompanions(List<Measure> measures) {
    List<Measure> all = new ArrayList<>();
    for (Measure measure : measures) {
      all.add(measure);
      Optional.ofNullable(COMPANIONS.get(measure.name())).ifPresent(all::add);
    }
    all.add(
        Measure.pooled(NO_ESTIMATE, sums -> sums[0] / (sums[0] + sums[1]), Terms.UNANSWERED, COUNT)
            .onlyFor(anyGroup -> true));
    return all;
  }

  /** Returns RMSE / |Y|, which is √(n Σ e²) / |Σ truth|. */
  private static double relativeRmse(double[] sums) {
    double squaredError = sums[0];
    double n = sums[1];
    double truth = sums[2];
    return Math.sqrt(squaredError * n) / Math.abs(truth);
  }

  /**
   * The jackknife understates the error of a spread in few replicates, so normal theory is its
   * floor: the spread over √(2 (n − 1)).
   */
  private static Measure spread(String name, ToDoubleFunction<ErrorSums> spread) {
    Measure.Formula value = sums -> spread.applyAsDouble(ErrorSums.of(sums));
    Measure.Formula normalError =
        sums -> value.of(sums) / Math.sqrt(2 * (ErrorSums.of(sums).n() - 1));
    return Measure.averaged(name, value, COUNT, ERROR, SQUARED_ERROR, TRUTH)
        .withLeastError(normalError);
  }
}
