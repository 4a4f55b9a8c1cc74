package org.saelab.estimators.indicator;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.population.InputException;

/**
 * An indicator of a domain's values y. Each has one definition for a whole population, which is
 * what a model predicts and a study scores against, and one for a weighted sample. They differ only
 * for a quantile, which in a sample is the least y at which the weighted distribution function
 * reaches q.
 *
 * @param level the poverty line z, or a quantile's share q
 * @param own works out a user's own statistic for many sets of values and their weights
 */
public record Statistic(
    String name,
    Kind kind,
    double level,
    @Nullable BiFunction<List<double[]>, List<double[]>, double[]> own) {
  /** The built-in indicators. Any other quantile is named like q50. */
  public static final List<String> NAMES =
      List.of("mean", "total", "headcount", "poverty_gap", "gini", "q50");

  private static final Pattern QUANTILE = Pattern.compile("q(\\d{1,2}(\\.\\d{1,6})?)");

  /** The kinds of statistic. */
  public enum Kind {
    MEAN,
    TOTAL,
    /** The mean of 1(y &lt; z). */
    HEADCOUNT,
    /** The mean of (1 − y / z) 1(y &lt; z). */
    POVERTY_GAP,
    /** Σ (2i − N − 1) y₍ᵢ₎ / (N Σ y). */
    GINI,
    /** The sorted values, interpolated at the position (N − 1) q + 1, as R's quantile does. */
    QUANTILE,
    /** The least y at which the distribution function reaches q. */
    STEP_QUANTILE,
    OWN
  }

  public static Statistic of(String name, Kind kind, double level) {
    return new Statistic(name, kind, level, null);
  }

  /**
   * Returns the built-in indicator of a name.
   *
   * @param role what messages call it, such as "target"
   * @param line is asked for the poverty line only if the indicator has one
   */
  public static Statistic named(String name, String role, DoubleSupplier line) {
    Matcher quantile = QUANTILE.matcher(name.equals("median") ? "q50" : name);
    if (quantile.matches() && Double.parseDouble(quantile.group(1)) > 0) {
      return of(name, Kind.QUANTILE, Double.parseDouble(quantile.group(1)) / 100);
    }
    Statistic statistic =
        switch (name) {
          case "mean" -> of(name, Kind.MEAN, 0);
          case "total" -> of(name, Kind.TOTAL, 0);
          case "gini" -> of(name, Kind.GINI, 0);
          case "headcount" -> of(name, Kind.HEADCOUNT, line.getAsDouble());
          case "poverty_gap" -> of(name, Kind.POVERTY_GAP, line.getAsDouble());
          default -> throw InputException.unknown(role, name, NAMES);
        };
    if (statistic.kind == Kind.POVERTY_GAP && !(statistic.level > 0)) {
      throw new InputException(
          "the %s poverty_gap needs a positive line, and not %s."
              .formatted(
                  role, BigDecimal.valueOf(statistic.level).stripTrailingZeros().toPlainString()));
    }
    return statistic;
  }

  /** Returns the same indicator, but for a quantile that is a step in a population too. */
  public Statistic stepped() {
    return kind == Kind.QUANTILE ? of(name, Kind.STEP_QUANTILE, level) : this;
  }

  /** Returns what a file's column statistic calls it, given whether every y is 0 or 1. */
  public SampleFacts.Kind sampleKind(boolean isBinary) {
    return switch (kind) {
      case MEAN -> isBinary ? SampleFacts.Kind.PROPORTION : SampleFacts.Kind.MEAN;
      case TOTAL -> SampleFacts.Kind.TOTAL;
      case HEADCOUNT -> SampleFacts.Kind.PROPORTION;
      case POVERTY_GAP -> SampleFacts.Kind.MEAN;
      case QUANTILE, STEP_QUANTILE -> SampleFacts.Kind.QUANTILE;
      case GINI, OWN -> SampleFacts.Kind.OTHER;
    };
  }

  /** Tells whether every value is 0 or 1. */
  public static boolean isBinary(double[] y) {
    return Arrays.stream(y).allMatch(value -> value == 0 || value == 1);
  }

  /** Returns a built-in indicator's value in a whole population. */
  public double ofPopulation(double[] y) {
    double[] values = y;
    if (!isAdditive()) {
      values = y.clone();
      Arrays.sort(values);
    }
    return new SortedValues(values, null, y.length).of(this);
  }

  /** Returns its value in each of some whole populations. */
  public double[] ofPopulations(List<double[]> values) {
    if (own == null) {
      return values.stream().mapToDouble(this::ofPopulation).toArray();
    }
    return own.apply(values, values.stream().map(y -> ArrayMaths.filled(y.length, 1)).toList());
  }

  /** Returns its value in each of some weighted samples. */
  public double[] ofSamples(List<double[]> values, List<double[]> weights) {
    if (own != null) {
      return own.apply(values, weights);
    }
    return ArrayMaths.tabulate(
        values.size(), set -> SortedValues.of(values.get(set), weights.get(set)).of(stepped()));
  }

  /** Tells whether it is the mean or the total of a function of each y. */
  public boolean isAdditive() {
    return kind == Kind.MEAN || kind == Kind.TOTAL || isOfPoverty();
  }

  public boolean isOfPoverty() {
    return kind == Kind.HEADCOUNT || kind == Kind.POVERTY_GAP;
  }

  /** Returns what one y adds to an additive statistic. */
  public double ofUnit(double y) {
    return switch (kind) {
      case HEADCOUNT -> y < level ? 1 : 0;
      case POVERTY_GAP -> y < level ? 1 - y / level : 0;
      default -> y;
    };
  }
}
