package org.saelab.estimators.area;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.population.InputException;

/** Estimates the Fay-Herriot model's variance A from some rows of standardised data. */
final class VarianceSearch {
  private static final int GRID_POINTS = 48;

  private final AreaData data;
  private final int[] sampled;
  private final Eblup.Method method;
  private final DesignMatrix x;
  private final double[] v;

  VarianceSearch(AreaData data, int[] sampled, Eblup.Method method) {
    this.data = data;
    this.sampled = sampled;
    this.method = method;
    x = data.covariates();
    v = data.variances();
  }

  /** Returns the regression at the estimate of A. */
  WeightedFit fit() {
    return at(method == Eblup.Method.PRASAD_RAO ? prasadRao() : bestRoot());
  }

  private WeightedFit at(double variance) {
    return new WeightedFit(data, sampled, variance);
  }

  /** Returns (Σ r² − Σ v (1 − h)) / (m − p), with the residuals and leverages of least squares. */
  private double prasadRao() {
    WeightedFit plain = new WeightedFit(data.withVariances(new double[v.length]), sampled, 1);
    double excess =
        plain.sum(row -> square(plain.residual(row)) - v[row] * (1 - plain.leverage(x.row(row))));
    return Math.max(0, excess / (sampled.length - x.width()));
  }

  /**
   * Returns 0 and then values of A that double. Far below every sampling variance the score is
   * nearly a line, and needs no grid.
   *
   * @param reach how many times smaller than the least sampling variance the values may be
   */
  double[] grid(double reach) {
    double ceiling = 16 * (sampled.length + sumOfVariances());
    double floor = Arrays.stream(sampled).mapToDouble(row -> v[row]).min().orElse(0) / reach;
    return IntStream.rangeClosed(-GRID_POINTS - 1, 0)
        .mapToDouble(power -> power < -GRID_POINTS ? 0 : Math.scalb(ceiling, power))
        .filter(variance -> variance == 0 || variance >= floor)
        .toArray();
  }

  /** The likelihood may have several maxima, so every root on a grid is tried, and 0. */
  private double bestRoot() {
    requireMaximum();
    double[] grid = grid(64);
    double[] scores = ArrayMaths.tabulate(grid.length, i -> score(grid[i]));
    double best = 0;
    for (int i = 1; i < grid.length; i++) {
      if (scores[i - 1] > 0 && scores[i] <= 0) {
        double root = root(this::score, grid[i - 1], grid[i]);
        boolean isBetter =
            method == Eblup.Method.MOMENTS || logLikelihood(root) >= logLikelihood(best);
        best = isBetter ? root : best;
      }
    }
    // With one row more than the coefficients, √A times the likelihood has no maximum.
    return method == Eblup.Method.ADJUSTED && best == 0 ? sumOfVariances() / sampled.length : best;
  }

  /** The likelihood falls as A to the power of half its degrees of freedom, which must beat h. */
  private void requireMaximum() {
    int least = 3 + (method.isRestricted() ? x.width() : 0);
    if (method.factor() == LikelihoodFactor.LINEAR && sampled.length < least) {
      throw new InputException(
          "too few usable rows: Li and Lahiri's adjusted likelihood has no maximum with %s sampled domains, and needs %s. That of amrl-yl has one."
              .formatted(sampled.length, least));
    }
  }

  static double root(DoubleUnaryOperator score, double low, double high) {
    return new BrentSolver(1e-14, 1e-14 * high, 0).solve(1000, score::applyAsDouble, low, high);
  }

  private double score(double variance) {
    WeightedFit at = at(variance);
    if (method == Eblup.Method.MOMENTS) {
      return at.sum(row -> at.weight(row) * square(at.residual(row)))
          - (sampled.length - x.width());
    }
    double[] covariates = new double[x.width()];
    double sum = 0;
    double weights = 0;
    double slope = 0;
    for (int row : sampled) {
      double weight = at.weight(row);
      System.arraycopy(x.values(), row * covariates.length, covariates, 0, covariates.length);
      double leverage = method.isRestricted() ? at.leverage(covariates) : 0;
      sum += square(weight) * (square(at.residual(row)) + leverage) - weight;
      weights += weight;
      slope += v[row] * square(weight);
    }
    return method.factor().adjust(sum, variance, weights, slope, sampled.length);
  }

  private double logLikelihood(double variance) {
    WeightedFit at = at(variance);
    return 0.5 * at.sum(row -> Math.log(at.weight(row)) - at.weight(row) * square(at.residual(row)))
        - (method.isRestricted() ? Cholesky.halfLogDeterminant(at.factor, x.width()) : 0)
        + method.factor().log(variance, at.sum(at::weight), sampled.length);
  }

  private double sumOfVariances() {
    double sum = 0;
    for (int row : sampled) {
      sum += v[row];
    }
    return sum;
  }

  private static double square(double value) {
    return value * value;
  }
}
