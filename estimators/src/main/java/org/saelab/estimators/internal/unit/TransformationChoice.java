package org.saelab.estimators.internal.unit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * A transformation whose shift or power may be left to the data, as in Rojas-Perilla, Pannier,
 * Schmid and Tzavidis (2020, JRSS A 183, 121-148). It maximises the REML likelihood of t over the
 * geometric mean of dt/dy.
 *
 * @param shift NaN to estimate it, which is for the log alone
 * @param power NaN to estimate it
 */
public record TransformationChoice(Transformation.Kind kind, double shift, double power) {
  public static final double LEAST_POWER = -1;
  public static final double GREATEST_POWER = 2;

  /** The least y + s is sought between these multiples of the range of y. */
  private static final double LEAST_MARGIN = 1e-6;

  private static final double GREATEST_MARGIN = 100;
  private static final int GRID = 8;

  public boolean isEstimated() {
    return kind == Transformation.Kind.LOG
        ? Double.isNaN(shift)
        : kind == Transformation.Kind.BOX_COX && Double.isNaN(power);
  }

  /** Returns the transformation for some y, all of which are above −s if that is given. */
  public Transformation choose(NestedError model, double[] y) {
    if (kind == Transformation.Kind.NONE) {
      return Transformation.NONE;
    }
    if (kind == Transformation.Kind.LOG && !isEstimated()) {
      return Transformation.log(shift);
    }
    DoubleSummaryStatistics range = Arrays.stream(y).summaryStatistics();
    if (kind == Transformation.Kind.LOG) {
      double spread = Math.max(range.getMax() - range.getMin(), Double.MIN_NORMAL);
      return best(
          model,
          y,
          logMargin -> Transformation.log(spread * Math.exp(logMargin) - range.getMin()),
          Math.log(LEAST_MARGIN),
          Math.log(GREATEST_MARGIN));
    }
    return isEstimated()
        ? best(
            model,
            y,
            lambda -> Transformation.boxCox(shift, lambda, range),
            LEAST_POWER,
            GREATEST_POWER)
        : Transformation.boxCox(shift, power, range);
  }

  /** Returns Σ log dt/dy, which makes likelihoods on different scales comparable. */
  public static double logJacobian(Transformation transformation, double[] y) {
    return transformation.kind() == Transformation.Kind.NONE
        ? 0
        : (transformation.power() - 1)
            * Arrays.stream(y).map(value -> Math.log(value + transformation.shift())).sum();
  }

  /** A grid finds the highest hill, and Brent's method its top. */
  private static Transformation best(
      NestedError model,
      double[] y,
      DoubleFunction<Transformation> family,
      double from,
      double to) {
    double step = (to - from) / GRID;
    double start = from;
    double highest = Double.NEGATIVE_INFINITY;
    for (int point = 0; point <= GRID; point++) {
      double height = likelihood(model, y, family.apply(from + point * step));
      start = height > highest ? Math.min(to, from + point * step) : start;
      highest = Math.max(highest, height);
    }
    return family.apply(
        new BrentOptimizer(1e-8, 1e-7)
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(at -> likelihood(model, y, family.apply(at))),
                GoalType.MAXIMIZE,
                new SearchInterval(Math.max(from, start - step), Math.min(to, start + step), start))
            .getPoint());
  }

  private static double likelihood(NestedError model, double[] y, Transformation transformation) {
    return model.fit(transformation.apply(y), true).logLikelihood()
        + logJacobian(transformation, y) * (y.length - model.basis.width()) / y.length;
  }
}
