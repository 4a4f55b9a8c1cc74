package org.saelab.results.measure;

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

  /** Every common measure. One whose columns an estimator lacks is left out for that estimator. */
  public static final List<Measure> COMMON =
      List.of(
          Measure.pooled("bias", Measure::quotient, ERROR, COUNT),
          Measure.averaged("relative_bias", Measure::quotient, ERROR, TRUTH),
          Measure.averaged("arb", Measures::absoluteQuotient, ERROR, TRUTH),
          Measure.pooled("mad", Measure::quotient, Terms.ABSOLUTE_ERROR, COUNT),
          Measure.pooled("mse", Measure::quotient, SQUARED_ERROR, COUNT),
          Measure.pooled("rmse", Measures::rootOfQuotient, SQUARED_ERROR, COUNT),
          Measure.averaged("rrmse", Measures::relativeRmse, SQUARED_ERROR, COUNT, TRUTH),
          Measure.pooled(
              "rmse_ratio",
              Measures::rootOfQuotient,
              Terms.PAIRED_SQUARED_ERROR,
              Terms.BASELINE_SQUARED_ERROR),
          spread("empirical_se", ErrorSums::standardDeviation),
          spread("cv", ErrorSums::coefficientOfVariation),
          Measure.pooled("coverage", Measure::quotient, Terms.COVERED, Terms.INTERVALS),
          Measure.pooled("length", Measure::quotient, Terms.LENGTH, Terms.INTERVALS),
          Measure.pooled("ltr", Measure::quotient, Terms.BELOW_RAW, COUNT));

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
          Measure.pooled(NO_INTERVAL, sums -> 1 - Measure.quotient(sums), Terms.INTERVALS, COUNT),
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

  private static double absoluteQuotient(double[] sums) {
    return Math.abs(Measure.quotient(sums));
  }

  private static double rootOfQuotient(double[] sums) {
    return Math.sqrt(Measure.quotient(sums));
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
