package org.saelab.estimators.unit.logistic;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.unit.SampledUnits;
import org.saelab.population.InputException;

/**
 * Refuses covariates that tell the ones from the zeros, in all the sample or in a part of it
 * (Albert and Anderson 1984). The likelihood then rises for ever, with effects or without. The test
 * is the logistic regression without effects, which also gives the mixed model its start.
 */
final class Separation {
  private static final int MOST_STEPS = 100;

  /** Steps that gain less than this have converged, unless they still move some logit far. */
  private static final double LEAST_GAIN = 1e-10;

  private static final double FAR = 0.1;

  /** A covariate is named if its part in the runaway direction is this share of the largest. */
  private static final double NAMED_SHARE = 0.01;

  private Separation() {}

  /** Returns θ of the regression without effects, by Newton's method. */
  static double[] regressOrRefuse(GroupedUnits units, double[] y) {
    refuseSingleCovariates(units.sample);
    double[] theta = new double[units.width + 2];
    double[] step = new double[units.width];
    double[] logits = new double[y.length];
    double[] residuals = new double[y.length];
    double[] weights = new double[y.length];
    for (int count = 0; count < MOST_STEPS; count++) {
      for (int i = 0; i < y.length; i++) {
        double rate = GroupedUnits.rate(logits[i]);
        residuals[i] = y[i] - rate;
        weights[i] = rate * (1 - rate);
      }
      double[] factor = units.products(weights);
      if (!Cholesky.factor(factor, units.width)) {
        break;
      }
      Arrays.setAll(step, j -> ArrayMaths.dot(residuals, units.columns[j]));
      double gain = Cholesky.forward(factor, units.width, step);
      Cholesky.backward(factor, units.width, step);
      double[] moves = units.logits(step);
      double farthest = 0;
      for (double move : moves) {
        farthest = Math.max(farthest, Math.abs(move));
      }
      if (gain < LEAST_GAIN) {
        if (farthest < FAR) {
          return theta;
        }
        break;
      }
      double length = 1;
      while (length * farthest > 1 && !climbs(y, logits, ArrayMaths.plus(logits, length, moves))) {
        length /= 2;
      }
      ArrayMaths.add(logits, length, moves);
      ArrayMaths.add(theta, length, Arrays.copyOf(step, theta.length));
    }
    throw refusal(units.sample.x(), units.coefficients(step));
  }

  private static boolean climbs(double[] y, double[] before, double[] after) {
    double rise = 0;
    for (int i = 0; i < y.length; i++) {
      double sign = 2 * y[i] - 1;
      rise +=
          FastMaths.log(GroupedUnits.rate(sign * after[i]) / GroupedUnits.rate(sign * before[i]));
    }
    return rise > 0;
  }

  /** A covariate that separates y by itself is named alone. */
  private static void refuseSingleCovariates(SampledUnits sample) {
    DesignMatrix x = sample.x();
    for (int j = 1; x.hasIntercept() && j < x.width(); j++) {
      DoubleSummaryStatistics zeros = new DoubleSummaryStatistics();
      DoubleSummaryStatistics ones = new DoubleSummaryStatistics();
      for (int i = 0; i < x.rows(); i++) {
        (sample.y()[i] == 0 ? zeros : ones).accept(x.get(i, j));
      }
      if (zeros.getMax() <= ones.getMin() || ones.getMax() <= zeros.getMin()) {
        throw new InputException(
            "the covariate '%s' separates y: it runs from %s to %s where y is 0, and from %s to %s where y is 1. Its coefficient would be infinite, so leave it out, or merge that level with another."
                .formatted(
                    x.names().get(j),
                    Numbers.full(zeros.getMin()),
                    Numbers.full(zeros.getMax()),
                    Numbers.full(ones.getMin()),
                    Numbers.full(ones.getMax())));
      }
    }
  }

  private static InputException refusal(DesignMatrix x, double[] direction) {
    double[] parts = new double[x.width()];
    for (int j = x.hasIntercept() ? 1 : 0; j < parts.length; j++) {
      double[] column = x.column(j);
      parts[j] = Math.abs(direction[j]) * (StatUtils.max(column) - StatUtils.min(column));
    }
    double least = NAMED_SHARE * StatUtils.max(parts);
    List<String> names =
        IntStream.range(0, parts.length)
            .filter(j -> parts[j] > least)
            .mapToObj(j -> "'" + x.names().get(j) + "'")
            .toList();
    return new InputException(
        "y is separated by %s: a combination of the covariates predicts some units' y without error, so its coefficients would be infinite. Leave a covariate out, or merge the levels in which every y is the same."
            .formatted(String.join(" with ", names)));
  }
}
