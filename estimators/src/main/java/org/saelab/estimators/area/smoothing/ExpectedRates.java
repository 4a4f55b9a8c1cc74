package org.saelab.estimators.area.smoothing;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.survey.variance.SampleFacts;

/**
 * Each domain's rate as its covariates predict it, by a logistic regression. A variance that is
 * made from this rate does not rise and fall with the domain's own sampling error, as p (1 − p) / n
 * does.
 */
final class ExpectedRates {
  /** A domain's weight levels off near this size, as the regression itself is not exact. */
  private static final double AMPLE_SIZE = 100;

  /** The prior precision of a standardised slope, which keeps it finite when events are few. */
  private static final double SLOPE_PRECISION = 0.5;

  private static final int MOST_STEPS = 50;

  private ExpectedRates() {}

  /** Takes the rows that have an estimate and a size, whose rates are not all 0 or all 1. */
  static double[] of(AreaData data, SampleFacts facts, int[] rows) {
    DesignMatrix x = standardCovariates(data, rows);
    int width = x.width();
    double[] beta = new double[width];
    double largest = 1;
    for (int step = 0; step < MOST_STEPS && largest > 1e-10; step++) {
      double[] matrix = new double[width * width];
      double[] change = new double[width];
      for (int row : rows) {
        double rate = logistic(x.dot(row, beta));
        double spread = Math.max(1e-12, rate * (1 - rate));
        double size = 1 / (1 / facts.sizeOf(row) + 1 / AMPLE_SIZE);
        x.accumulate(row, size * spread, (data.estimates()[row] - rate) / spread, matrix, change);
      }
      for (int j = 1; j < width; j++) {
        matrix[j * width + j] += SLOPE_PRECISION;
        change[j] -= SLOPE_PRECISION * beta[j];
      }
      Cholesky.factor(matrix, width);
      Cholesky.solve(matrix, width, change);
      largest = Arrays.stream(change).map(Math::abs).max().orElse(0);
      double damping = Math.max(1, largest);
      Arrays.setAll(beta, j -> beta[j] + change[j] / damping);
    }
    return ArrayMaths.tabulate(data.rows(), row -> logistic(x.dot(row, beta)));
  }

  /** Returns an intercept, and the covariates that vary, with a mean of 0 and an sd of 1. */
  private static DesignMatrix standardCovariates(AreaData data, int[] rows) {
    DesignMatrix x =
        DesignMatrix.of(data.rows(), /* intercept= */ true, data.covariates().slopeColumns())
            .withoutRedundant(rows);
    return Scaling.ofColumns(x.select(rows), /* centred= */ true, /* sparse= */ false)
        .standardise(x);
  }

  private static double logistic(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }
}
