package org.saelab.estimators.area;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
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
    REML(true, LikelihoodFactor.NONE),
    ML(false, LikelihoodFactor.NONE),
    /** Fay and Herriot's root of Σ w r² = m − p. */
    MOMENTS(false, LikelihoodFactor.NONE),
    /**
     * The maximum of √A times the restricted likelihood (Chung et al. 2013), which is never 0. Li
     * and Lahiri's factor A covers as well, but costs over a tenth of the RMSE where A is near 0.
     */
    ADJUSTED(true, LikelihoodFactor.ROOT),
    /** Li and Lahiri's adjusted maximum residual likelihood. */
    AMRL(true, LikelihoodFactor.LINEAR),
    /** Li and Lahiri's adjusted maximum profile likelihood. */
    AMPL(false, LikelihoodFactor.LINEAR),
    /** The residual likelihood with Yoshimori and Lahiri's factor. */
    AMRL_YL(true, LikelihoodFactor.ARCTANGENT),
    /** The profile likelihood with Yoshimori and Lahiri's factor. */
    AMPL_YL(false, LikelihoodFactor.ARCTANGENT),
    /** Prasad and Rao's moments of the unweighted residuals. */
    PRASAD_RAO(false, LikelihoodFactor.NONE);

    private final boolean isRestricted;
    private final LikelihoodFactor factor;

    Method(boolean isRestricted, LikelihoodFactor factor) {
      this.isRestricted = isRestricted;
      this.factor = factor;
    }

    boolean isRestricted() {
      return isRestricted;
    }

    LikelihoodFactor factor() {
      return factor;
    }

    /** Tells whether it maximises an adjusted likelihood, and so never gives 0. */
    public boolean isAdjusted() {
      return factor != LikelihoodFactor.NONE;
    }
  }

  private final Method method;
  private final Scaling scaling;
  private final AreaData standard;
  private final DesignMatrix x;
  private final double[] y;
  private final int areas;
  private final WeightedFit fit;

  /** Fits the model. The data are standardised first, which changes only the rounding. */
  public Eblup(AreaData data, Method method) {
    this.method = method;
    scaling = data.scaling();
    standard = data.standardised(scaling);
    x = standard.covariates();
    y = standard.estimates();
    int[] sampled = data.sampled();
    areas = sampled.length;
    fit = new VarianceSearch(standard, sampled, method).fit();
  }

  public Method method() {
    return method;
  }

  /**
   * Returns the best predictors at some parameters of standardised data, in the data's own unit.
   */
  static Deletions.Prediction predict(
      AreaData standard, Scaling scaling, double variance, double[] beta) {
    double[] values = new double[standard.rows()];
    double[] g1 = new double[values.length];
    for (int row = 0; row < values.length; row++) {
      double direct = standard.estimates()[row];
      double v = standard.variances()[row];
      boolean has = !Double.isNaN(direct);
      double shrinkage = has ? v * (1 / (variance + v)) : 1;
      double mean = standard.covariates().dot(row, beta);
      values[row] = scaling.restore(mean + (has ? (1 - shrinkage) * (direct - mean) : 0));
      g1[row] = square(scaling.unit()) * variance * shrinkage;
    }
    return new Deletions.Prediction(values, g1);
  }

  double[] predictions() {
    return predict(standard, scaling, fit.variance, fit.beta).values();
  }

  /** Returns the best predictors from other direct estimates, at the fitted parameters. */
  double[] predictions(double[] estimates) {
    AreaData others = standard.withEstimates(scaling.standardise(estimates));
    return predict(others, scaling, fit.variance, fit.beta).values();
  }

  Deletions deletions() {
    return new EblupDeletions(standard, scaling, fit, method).deletions();
  }

  /** Returns the EBLUPs with their root MSEs and normal intervals, as they are printed. */
  public Estimates estimates() {
    return estimates(/* asPrinted= */ true);
  }

  /**
   * Returns the EBLUPs with their root MSEs and normal intervals. Where Â is near 0, the correction
   * for its bias can overshoot. It is left out of a row that it would make negative.
   *
   * @param asPrinted whether that is all. Otherwise the correction for Li and Lahiri's factor,
   *     which grows as 1 / Â, is {@linkplain BiasCorrection damped} before it gets so far.
   */
  Estimates estimates(boolean asPrinted) {
    boolean damps = !asPrinted && method.factor() == LikelihoodFactor.LINEAR;
    double bias = biasOfVariance();
    double[] errors = standardUncorrectedErrors();
    for (int row = 0; row < errors.length; row++) {
      double plain = errors[row];
      double excess =
          square(fit.shrinkage(row)) * (Double.isNaN(y[row]) ? Math.min(0, bias) : bias);
      double corrected = damps ? BiasCorrection.subtract(plain, excess) : plain - excess;
      errors[row] = square(scaling.unit()) * (corrected > 0 ? corrected : plain);
    }
    return Estimates.normal(predictions(), errors);
  }

  /** Returns g1 + g2 + 2 g3, which is the MSE without its term for the bias of Â. */
  public double[] uncorrectedErrors() {
    return ArrayMaths.scaled(square(scaling.unit()), standardUncorrectedErrors());
  }

  private double[] standardUncorrectedErrors() {
    double uncertainty = varianceOfVariance();
    double[] errors = new double[y.length];
    for (int row = 0; row < errors.length; row++) {
      double shrinkage = fit.shrinkage(row);
      double ofVariance = Double.isNaN(y[row]) ? 0 : 2 * fit.weight(row) * uncertainty;
      errors[row] =
          fit.variance * shrinkage + square(shrinkage) * (fit.leverage(x.row(row)) + ofVariance);
    }
    return errors;
  }

  /**
   * The factor of Yoshimori and Lahiri adds no bias of order 1 / m. That of √A is left in, as it is
   * used where the usual MSE would be too small.
   */
  private double biasOfVariance() {
    double weights = fit.sum(fit::weight);
    double squares = fit.sum(row -> square(fit.weight(row)));
    double ofFactor = method.factor() == LikelihoodFactor.LINEAR ? 2 / fit.variance : 0;
    return switch (method) {
      case PRASAD_RAO -> 0;
      case MOMENTS -> 2 * (areas * squares - square(weights)) / Math.pow(weights, 3);
      case REML, ADJUSTED, AMRL, AMRL_YL -> ofFactor / squares;
      case ML, AMPL, AMPL_YL ->
          (ofFactor - fit.sum(row -> square(fit.weight(row)) * fit.leverage(x.row(row)))) / squares;
    };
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
      shrinkages[row] = fit.shrinkage(row);
      double shared = square(shrinkages[row]) * fit.leverage(x.row(row));
      ownSds[row] = Math.sqrt(Math.max(0, square(sds[row] / scaling.unit()) - shared));
    }
    return (number, random) -> {
      ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
      double[] ofBeta = normal.samples(x.width()).toArray();
      Cholesky.backward(fit.factor, x.width(), ofBeta);
      double[] errors = new double[y.length];
      for (int row = 0; row < errors.length; row++) {
        errors[row] =
            scaling.unit() * (shrinkages[row] * x.dot(row, ofBeta) + ownSds[row] * normal.sample());
      }
      return errors;
    };
  }

  public double modelVariance() {
    return square(scaling.unit()) * fit.variance;
  }

  /** Returns the coefficients and then A, with their standard errors. */
  public Estimates parameters() {
    int width = x.width();
    double[] values = Arrays.copyOf(fit.beta, width + 1);
    double[] variances = new double[width + 1];
    scaling.restoreCoefficients(values, 0);
    for (int j = 0; j < width; j++) {
      variances[j] = fit.leverage(scaling.contrast(j));
    }
    values[width] = modelVariance();
    variances[width] = Math.pow(scaling.unit(), 4) * varianceOfVariance();
    Estimates parameters = Estimates.normal(values, variances);
    parameters.column(Estimates.LOWER)[width] =
        Math.max(0, parameters.column(Estimates.LOWER)[width]);
    return parameters;
  }

  private double varianceOfVariance() {
    return switch (method) {
      case MOMENTS -> 2 * areas / square(fit.sum(fit::weight));
      case PRASAD_RAO -> 2 * fit.sum(row -> 1 / square(fit.weight(row))) / square(areas);
      default -> 2 / fit.sum(row -> square(fit.weight(row)));
    };
  }

  private static double square(double value) {
    return value * value;
  }
}
