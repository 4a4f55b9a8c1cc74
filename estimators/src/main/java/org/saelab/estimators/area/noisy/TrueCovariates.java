package org.saelab.estimators.area.noisy;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.algebra.Spectrum;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.Eblup;

/**
 * What is known of each area's true covariates, given their estimates x̂ with the variances C. The
 * true values scatter with covariance Σ about a regression μ on the exact covariates, so their best
 * linear predictor and its error's covariance are
 *
 * <pre>x̃ = x̂ − C (Σ + C)⁻¹ (x̂ − μ)        C̃ = C − C (Σ + C)⁻¹ C</pre>
 *
 * <p>Each noisy covariate's own Fay-Herriot fit, to all areas, gives its μ and its variance in Σ.
 * The covariances are weighted means of the products of those fits' residuals.
 */
final class TrueCovariates {
  /** A fit gives an exact cell this share of its covariate's variance, as it cannot take 0. */
  private static final double NEARLY_EXACT = 1e-8;

  private final NoisyData data;
  private final int[] noisy;
  private final int rows;

  /** By noisy covariate and row: x̂ − μ. */
  private final double[][] residuals;

  /** The diagonal of Σ. */
  private final double[] spreads;

  /** By row: C̃, of the noisy covariates. */
  private final double[][] remaining;

  private final DesignMatrix predictions;

  TrueCovariates(NoisyData data) {
    this.data = data;
    DesignMatrix observed = data.areas().covariates();
    noisy = data.noisyColumns();
    rows = observed.rows();
    residuals = new double[noisy.length][];
    spreads = new double[noisy.length];
    Map<String, double[]> exact = observed.slopeColumns();
    Arrays.stream(noisy).forEach(column -> exact.remove(observed.names().get(column)));
    DesignMatrix regressors =
        DesignMatrix.of(rows, /* intercept= */ true, exact)
            .withoutRedundant(IntStream.range(0, rows).toArray());
    for (int j = 0; j < noisy.length; j++) {
      regress(j, regressors);
    }
    double[] covariance = covariance();
    predictions = new DesignMatrix(observed.names(), rows, observed.values().clone());
    remaining = new double[rows][];
    for (int row = 0; row < rows; row++) {
      predict(row, covariance);
    }
  }

  /** Returns the covariates, with x̃ in place of x̂. */
  DesignMatrix predictions() {
    return predictions;
  }

  /** Returns each area's β'C̃β, the variance of x'β about x̃'β. */
  double[] variances(double[] beta) {
    double[] slopes = ArrayMaths.tabulate(noisy.length, j -> beta[noisy[j]]);
    return ArrayMaths.tabulate(
        rows, row -> Math.max(0, ArrayMaths.quadratic(remaining[row], slopes)));
  }

  /** The adjusted likelihood keeps Σ away from 0, near which the slope would be unbounded. */
  private void regress(int j, DesignMatrix regressors) {
    double[] values = data.areas().covariates().column(noisy[j]);
    double floor = NEARLY_EXACT * Scaling.variance(values);
    AreaData own =
        AreaData.of(
            values, ArrayMaths.tabulate(rows, row -> Math.max(floor, error(row, j))), regressors);
    if (new Eblup(own, Eblup.Method.REML).modelVariance() == 0) {
      throw data.allError(noisy[j]);
    }
    Eblup fit = new Eblup(own, Eblup.Method.ADJUSTED);
    double[] coefficients = fit.parameters().values();
    spreads[j] = fit.modelVariance();
    residuals[j] =
        ArrayMaths.tabulate(rows, row -> values[row] - regressors.dot(row, coefficients));
  }

  /** Returns Σ. Its correlations keep their eigenvalues above their own error, of about 1 / √m. */
  private double[] covariance() {
    int count = noisy.length;
    double[] correlations =
        ArrayMaths.tabulate(count * count, at -> correlation(at / count, at % count));
    double[] raised = Spectrum.of(correlations, count).raisedTo(1 / Math.sqrt(rows));
    return ArrayMaths.tabulate(
        raised.length, at -> raised[at] * Math.sqrt(spreads[at / count] * spreads[at % count]));
  }

  private double correlation(int j, int k) {
    if (j == k) {
      return 1;
    }
    double products = 0;
    double weights = 0;
    for (int row = 0; row < rows; row++) {
      double weight = 1 / ((spreads[j] + error(row, j)) * (spreads[k] + error(row, k)));
      products += weight * (residuals[j][row] * residuals[k][row]);
      weights += weight;
    }
    return products / weights / Math.sqrt(spreads[j] * spreads[k]);
  }

  private void predict(int row, double[] covariance) {
    int count = noisy.length;
    double[] total = covariance.clone();
    for (int j = 0; j < count; j++) {
      total[j * count + j] += error(row, j);
    }
    Cholesky.require(total, count);
    double[] inverse = new double[total.length];
    Cholesky.invert(total, count, inverse, new double[count]);
    remaining[row] = new double[total.length];
    for (int j = 0; j < count; j++) {
      for (int k = 0; k < count; k++) {
        double gain = error(row, j) * inverse[j * count + k];
        predictions.values()[row * predictions.width() + noisy[j]] -= gain * residuals[k][row];
        remaining[row][j * count + k] = ((j == k ? 1 : 0) - gain) * error(row, k);
      }
    }
  }

  private double error(int row, int j) {
    return data.errors().get(row, noisy[j]);
  }
}
