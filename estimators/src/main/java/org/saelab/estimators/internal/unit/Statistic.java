package org.saelab.estimators.internal.unit;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * What is predicted of a domain's N values y, which may have weights such as households' sizes.
 *
 * @param level the poverty line z, or a quantile's share q
 * @param own works out a user's own statistic for many sets of values and their weights
 */
public record Statistic(
    String name,
    Kind kind,
    double level,
    @Nullable BiFunction<List<double[]>, List<double[]>, double[]> own) {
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
