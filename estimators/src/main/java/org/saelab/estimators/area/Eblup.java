package org.saelab.estimators.area;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;

/**
 * The Fay-Herriot EBLUP, with the second-order MSE of Prasad and Rao (1990), Datta and Lahiri
 * (2000) and Datta, Rao and Smith (2005). With model variance A, w = 1 / (A + v), B = v w and Q =
 * (X'WX)⁻¹:
 *
 * <pre>MSE = A B + B² x'Qx + 2 B² w Var(Â) − B² Bias(Â)</pre>
 *
 * <p>An unsampled domain is the limit of large v: it gets x'β, with MSE A + x'Qx − Bias(Â), where
 * only a negative bias counts.
 */
public final class Eblup {
  /** How A is estimated. */
  public enum Method {
    REML,
    ML,
    MOMENTS,
    /**
     * The maximum of √A times the restricted likelihood (Chung et al. 2013), which is never 0. Li
     * and Lahiri's factor A covers as well, but costs over a tenth of the RMSE where A is near 0.
     */
    ADJUSTED
  }

  private static final int GRID_POINTS = 48;

  private final Method method;
  private final Scaling scaling;
  private final DesignMatrix x;
  private final double[] y;
  private final double[] v;
  private final int[] sampled;
  private final Regression fit;

  /** The weighted regression at one A. The factor is that of X'WX. */
  private record Regression(double variance, double[] factor, double[] beta) {}

  /** Fits the model. The data are standardised first, which changes only the rounding. */
  public Eblup(AreaData data, Method method) {
    this.method = method;
    scaling = data.scaling();
    AreaData standard = data.standardised(scaling);
    x = standard.covariates();
    y = standard.estimates();
    v = standard.variances();
    sampled = data.sampled();
    fit = regress(solve());
  }

  /** The likelihood may have several maxima, so every root on a grid is tried, and 0. */
  private double solve() {
    boolean isAdjusted = method == Method.ADJUSTED;
    double best = 0;
    double low = 0;
    double lowScore = score(0);
    double ceiling = 16 * (sampled.length + sum(row -> v[row]));
    // Far below every sampling variance the score is nearly a line, and needs no grid.
    double floor = Arrays.stream(sampled).mapToDouble(row -> v[row]).min().orElse(0) / 64;
    for (int i = GRID_POINTS; i >= 0; i--) {
      double high = Math.scalb(ceiling, -i);
      if (high < floor) {
        continue;
      }
      double highScore = score(high);
      if (lowScore > 0 && highScore <= 0) {
        double root = new BrentSolver(1e-14, 1e-14 * high, 0).solve(1000, this::score, low, high);
        best = method == Method.MOMENTS || logLikelihood(root) >= logLikelihood(best) ? root : best;
      }
      low = high;
      lowScore = highScore;
    }
    // With one row more than the coefficients, the adjusted likelihood has no maximum.
    return isAdjusted && best == 0 ? sum(row -> v[row]) / sampled.length : best;
  }

  private Regression regress(double variance) {
    Regression at =
        new Regression(variance, new double[x.width() * x.width()], new double[x.width()]);
    for (int row : sampled) {
      x.accumulate(row, weight(at, row), y[row], at.factor(), at.beta());
    }
    Cholesky.require(at.factor(), x.width());
    Cholesky.solve(at.factor(), x.width(), at.beta());
    return at;
  }

  private double score(double variance) {
    Regression at = regress(variance);
    if (method == Method.MOMENTS) {
      return sum(row -> weight(at, row) * square(residual(at, row))) - (sampled.length - x.width());
    }
    double[] covariates = new double[x.width()];
    double sum = 0;
    for (int row : sampled) {
      double weight = weight(at, row);
      System.arraycopy(x.values(), row * covariates.length, covariates, 0, covariates.length);
      sum +=
          square(weight)
                  * (square(residual(at, row)) + (isRestricted() ? leverage(at, covariates) : 0))
              - weight;
    }
    // The adjusted score, sum + 1 / A, is multiplied by A so as to be finite at 0.
    return method == Method.ADJUSTED ? variance * sum + 1 : sum;
  }

  private double logLikelihood(double variance) {
    Regression at = regress(variance);
    return 0.5 * sum(row -> Math.log(weight(at, row)) - weight(at, row) * square(residual(at, row)))
        - (isRestricted() ? Cholesky.halfLogDeterminant(at.factor(), x.width()) : 0)
        + (method == Method.ADJUSTED ? Math.log(variance) / 2 : 0);
  }

  private boolean isRestricted() {
    return method == Method.REML || method == Method.ADJUSTED;
  }

  /** Returns the EBLUPs with their root MSEs and normal intervals. */
  public Estimates estimates() {
    double weights = sum(row -> weight(fit, row));
    double squares = sum(row -> square(weight(fit, row)));
    double bias =
        switch (method) {
          case REML, ADJUSTED -> 0;
          case ML -> -sum(row -> square(weight(fit, row)) * leverage(fit, x.row(row))) / squares;
          case MOMENTS -> 2 * (sampled.length * squares - square(weights)) / Math.pow(weights, 3);
        };
    double uncertainty = varianceOfVariance();
    double[] values = new double[y.length];
    double[] errors = new double[y.length];
    for (int row = 0; row < y.length; row++) {
      boolean has = !Double.isNaN(y[row]);
      double shrinkage = has ? v[row] * weight(fit, row) : 1;
      double plain =
          fit.variance() * shrinkage
              + square(shrinkage)
                  * (leverage(fit, x.row(row)) + (has ? 2 * weight(fit, row) * uncertainty : 0));
      double corrected = plain - square(shrinkage) * (has ? bias : Math.min(0, bias));
      values[row] =
          scaling.restore(
              x.dot(row, fit.beta()) + (has ? (1 - shrinkage) * residual(fit, row) : 0));
      // The moment estimator's correction can overshoot when Â is near 0.
      errors[row] = square(scaling.unit()) * (corrected > 0 ? corrected : plain);
    }
    return Estimates.normal(values, errors);
  }

  /**
   * Returns normal errors with the MSEs as their variances. The rows share the part B x'(β̂ − β),
   * and the rest of each is its own.
   */
  public JointErrors jointErrors() {
    double[] sds = estimates().column(Estimates.SD);
    double[] shrinkages = new double[y.length];
    double[] ownSds = new double[y.length];
    for (int row = 0; row < y.length; row++) {
      shrinkages[row] = Double.isNaN(y[row]) ? 1 : v[row] * weight(fit, row);
      double shared = square(shrinkages[row]) * leverage(fit, x.row(row));
      ownSds[row] = Math.sqrt(Math.max(0, square(sds[row] / scaling.unit()) - shared));
    }
    return (number, random) -> {
      ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
      double[] ofBeta = normal.samples(x.width()).toArray();
      Cholesky.backward(fit.factor(), x.width(), ofBeta);
      double[] errors = new double[y.length];
      for (int row = 0; row < errors.length; row++) {
        errors[row] =
            scaling.unit() * (shrinkages[row] * x.dot(row, ofBeta) + ownSds[row] * normal.sample());
      }
      return errors;
    };
  }

  public double modelVariance() {
    return square(scaling.unit()) * fit.variance();
  }

  /** Returns the coefficients and then A, with their standard errors. */
  public Estimates parameters() {
    int width = x.width();
    double[] values = Arrays.copyOf(fit.beta(), width + 1);
    double[] variances = new double[width + 1];
    scaling.restoreCoefficients(values, 0);
    for (int j = 0; j < width; j++) {
      variances[j] = leverage(fit, scaling.contrast(j));
    }
    values[width] = modelVariance();
    variances[width] = Math.pow(scaling.unit(), 4) * varianceOfVariance();
    Estimates parameters = Estimates.normal(values, variances);
    parameters.column(Estimates.LOWER)[width] =
        Math.max(0, parameters.column(Estimates.LOWER)[width]);
    return parameters;
  }

  private double varianceOfVariance() {
    return method == Method.MOMENTS
        ? 2 * sampled.length / square(sum(row -> weight(fit, row)))
        : 2 / sum(row -> square(weight(fit, row)));
  }

  private double leverage(Regression at, double[] row) {
    return Cholesky.forward(at.factor(), row.length, row);
  }

  private double weight(Regression at, int row) {
    return 1 / (at.variance() + v[row]);
  }

  private double residual(Regression at, int row) {
    return y[row] - x.dot(row, at.beta());
  }

  private double sum(IntToDoubleFunction term) {
    double sum = 0;
    for (int row : sampled) {
      sum += term.applyAsDouble(row);
    }
    return sum;
  }

  private static double square(double value) {
    return value * value;
  }
}
