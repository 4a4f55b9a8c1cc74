package org.saelab.estimators.unit.ebp;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * A transformation whose shift or power may be left to the data. They maximise its {@link
 * ScaleLikelihood}.
 *
 * @param shift NaN to estimate it, which is for the log alone
 * @param power NaN to estimate it
 * @param isAutomatic whether the user chose nothing, so that {@link ModelForm} tests the plain log
 */
public record TransformationChoice(
    Transformation.Kind kind, double shift, double power, boolean isAutomatic) {
  public static final TransformationChoice AUTOMATIC =
      new TransformationChoice(Transformation.Kind.LOG, Double.NaN, Double.NaN, true);

  public static final double LEAST_POWER = -1;
  public static final double GREATEST_POWER = 2;

  /** The least y + s is sought between these multiples of the range of y. */
  private static final double LEAST_MARGIN = 1e-6;

  private static final double GREATEST_MARGIN = 100;
  private static final int GRID = 8;

  /** Returns a user's choice. */
  public static TransformationChoice of(Transformation.Kind kind, double shift, double power) {
    return new TransformationChoice(kind, shift, power, false);
  }

  /**
   * Returns the least shift that is chosen automatically. The likelihood grows without bound as the
   * least y + s nears 0, and the model's mean with it. So if k units share the least y, their y + s
   * is at least their distance to the kth unit above them, or to the median of those.
   */
  static double leastShift(double[] y) {
    double[] sorted = y.clone();
    Arrays.sort(sorted);
    int tied = (int) Arrays.stream(y).filter(value -> value == sorted[0]).count();
    if (tied == y.length) {
      return 1 - sorted[0];
    }
    double margin = sorted[Math.min(2 * tied - 1, (tied + y.length) / 2)] - sorted[0];
    return Math.max(margin, LEAST_MARGIN * (sorted[y.length - 1] - sorted[0])) - sorted[0];
  }

  public boolean isEstimated() {
    return kind == Transformation.Kind.LOG
        ? Double.isNaN(shift)
        : kind == Transformation.Kind.BOX_COX && Double.isNaN(power);
  }

  /** Returns the transformation for some y, all of which are above −s if that is given. */
  Transformation choose(ScaleLikelihood model, double[] y) {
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
          Math.log(
              isAutomatic ? Math.min(1, (leastShift(y) + range.getMin()) / spread) : LEAST_MARGIN),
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

  /** A grid finds the highest hill, and Brent's method its top. */
  private Transformation best(
      ScaleLikelihood model,
      double[] y,
      DoubleFunction<Transformation> family,
      double from,
      double to) {
    double step = (to - from) / GRID;
    double start = from;
    double highest = Double.NEGATIVE_INFINITY;
    for (int point = 0; point <= GRID; point++) {
      double height = model.of(family.apply(from + point * step), y);
      start = height > highest ? Math.min(to, from + point * step) : start;
      highest = Math.max(highest, height);
    }
    return family.apply(
        new BrentOptimizer(1e-8, isAutomatic ? 1e-2 : 1e-7)
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(at -> model.of(family.apply(at), y)),
                GoalType.MAXIMIZE,
                new SearchInterval(Math.max(from, start - step), Math.min(to, start + step), start))
            .getPoint());
  }
}
