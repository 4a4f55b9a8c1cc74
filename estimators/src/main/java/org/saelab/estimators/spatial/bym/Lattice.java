package org.saelab.estimators.spatial.bym;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.AkimaSplineInterpolator;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * The trapezoid rule for a smooth density on the whole line, whose error falls exponentially with
 * the number of points. They lie at even steps of z, where
 *
 * <pre>x = peak + c width sinh(z / c)</pre>
 *
 * <p>So they are a width apart near the peak, and spread out in a long tail. They go on until their
 * weights are negligible. The step is halved until the odd and the even points give nearly the same
 * sum; the error of them all is about the square of that difference.
 */
final class Lattice {
  /** The c of the formula. */
  private static final double EVEN_REACH = 4;

  /** A tail ends at a log weight this far below the greatest. */
  private static final double DEPTH = 14;

  private static final double MOST_IMBALANCE = 0.03;
  private static final double LEAST_STEP = 1.0 / 16;

  /** Between two points, so many are interpolated for a quantile. */
  private static final int PARTS = 8;

  /** A value with its probability. */
  record Point(double value, double weight) {}

  private final DoubleUnaryOperator logDensity;
  private final Peak peak;

  /** The log density of z, by z. */
  private final NavigableMap<Double, Double> heights = new TreeMap<>();

  private double highest = Double.NEGATIVE_INFINITY;
  private double step = 1;

  Lattice(DoubleUnaryOperator logDensity, Peak peak) {
    this.logDensity = logDensity;
    this.peak = peak;
    spread();
    while (imbalance() > MOST_IMBALANCE && step > LEAST_STEP) {
      step /= 2;
      spread();
    }
  }

  private void spread() {
    height(0);
    for (int side = -1; side <= 1; side += 2) {
      int count = 1;
      // The interpolation needs five points.
      while (height(side * count * step) > highest - DEPTH || count < 2) {
        count++;
      }
    }
  }

  private double height(double z) {
    double height =
        heights.computeIfAbsent(
            z, key -> logDensity.applyAsDouble(place(z)) + Math.log(Math.cosh(z / EVEN_REACH)));
    if (Double.isNaN(height)) {
      throw new ArithmeticException(
          "the posterior of sigma and phi is lost in rounding; look for extreme variances");
    }
    highest = Math.max(highest, height);
    return height;
  }

  private double place(double z) {
    return peak.place() + EVEN_REACH * peak.width() * Math.sinh(z / EVEN_REACH);
  }

  private double sum() {
    return heights.values().stream().mapToDouble(height -> Math.exp(height - highest)).sum();
  }

  private double imbalance() {
    double difference = 0;
    for (Map.Entry<Double, Double> point : heights.entrySet()) {
      int sign = Math.round(point.getKey() / step) % 2 == 0 ? 1 : -1;
      difference += sign * Math.exp(point.getValue() - highest);
    }
    return Math.abs(difference) / sum();
  }

  double logIntegral() {
    return highest + Math.log(sum() * step * peak.width());
  }

  /** Returns the rule's points, in order. */
  Point[] points() {
    double sum = sum();
    return heights.entrySet().stream()
        .map(at -> new Point(place(at.getKey()), Math.exp(at.getValue() - highest) / sum))
        .toArray(Point[]::new);
  }

  /** Returns points that lie close enough to give quantiles, by interpolating the log density. */
  Point[] finePoints() {
    double[] knots = heights.keySet().stream().mapToDouble(z -> z).toArray();
    double[] logs =
        heights.values().stream().mapToDouble(at -> Math.max(at - highest, -2 * DEPTH)).toArray();
    UnivariateFunction curve = new AkimaSplineInterpolator().interpolate(knots, logs);
    double gap = step / PARTS;
    int count = (int) Math.round((heights.lastKey() - knots[0]) / gap);
    double[] places = ArrayMaths.tabulate(count, i -> knots[0] + (i + 0.5) * gap);
    double[] weights = ArrayMaths.tabulate(count, i -> Math.exp(curve.value(places[i])));
    double sum = Arrays.stream(weights).sum();
    Point[] points = new Point[count];
    Arrays.setAll(points, i -> new Point(place(places[i]), weights[i] / sum));
    return points;
  }
}
