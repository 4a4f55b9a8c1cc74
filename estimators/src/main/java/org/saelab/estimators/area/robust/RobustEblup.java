package org.saelab.estimators.area.robust;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Huber;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.AreaPredictor;
import org.saelab.estimators.area.PlainEblup;
import org.saelab.estimators.area.robust.RobustEquations.Likelihood;

/**
 * The robust Fay-Herriot predictor x'β + u, with β and A from {@link RobustEquations}.
 *
 * <p>Its pseudo-linear MSE holds the weights a = w ψ(z) / z and γ = u / r fixed, where r = y − x'β.
 * With G = (Σ a x x')⁻¹, h = a x'Gx and Var β̂ = G (Σ a² (A + D) x x') G, it needs no matrix of all
 * areas:
 *
 * <pre>MSE = (1 − γ)² (A (1 − 2h) + x' Var β̂ x) + γ² D + 2 γ (1 − γ) h D</pre>
 *
 * <p>An unsampled area has γ = h = 0. An adjusted form adds 2 D² w³ Var Â for the error of A.
 */
public final class RobustEblup implements AreaPredictor {
  /** How an area's effect u is predicted from its residual r. */
  public enum Effect {
    /** By Sinha and Rao's equation, which takes a far area with D > A for a sampling error. */
    HUBER,
    /**
     * As by the EBLUP, but the estimate stays within c D √w of the direct one: the limited
     * translation of Efron and Morris (1972). For normal data a fixed c would add a share of the
     * MSE that grows with D / A, so c² is k² + 2 log(1 + D / A). β is then solved for again with c
     * in place of k, so that Σ (y − θ̂) x / D = 0 as for the EBLUP, even if y is skewed.
     */
    TRANSLATION
  }

  /**
   * The choices that make one estimator.
   *
   * @param isLimited whether an estimate stays within √D of the direct one: the bias correction
   * @param adjustment with any, A is from the restricted equation, and the MSE allows for its error
   */
  public record Form(
      Huber huber, Effect effect, boolean isLimited, PlainEblup.Adjustment adjustment) {
    /** Returns the ψ that weighs an area in β, given its D / A. */
    private Huber clip(double ratio) {
      return effect == Effect.HUBER
          ? huber
          : new Huber(Math.sqrt(square(huber.k()) + 2 * Math.log1p(ratio)));
    }

    private boolean isAsPrinted() {
      return adjustment == PlainEblup.Adjustment.NONE;
    }
  }

  private final AreaData data;
  private final Form form;
  private final Scaling scaling;
  private final AreaData standard;
  private final DesignMatrix x;
  private final double[] beta;
  private final double variance;
  private final boolean isAdjusted;

  /** Fits the model. The data are standardised first, which changes only the rounding. */
  public static RobustEblup of(AreaData data, Form form) {
    if (form.isAsPrinted()) {
      return new RobustEblup(data, form, Likelihood.FULL);
    }
    RobustEblup restricted = new RobustEblup(data, form, Likelihood.RESTRICTED);
    return restricted.variance > 0 ? restricted : new RobustEblup(data, form, Likelihood.ADJUSTED);
  }

  private RobustEblup(AreaData data, Form form, Likelihood likelihood) {
    this.data = data;
    this.form = form;
    isAdjusted = likelihood == Likelihood.ADJUSTED;
    scaling = data.scaling();
    standard = data.standardised(scaling);
    x = standard.covariates();
    RobustEquations.Solution solution =
        RobustEquations.solve(
            standard.select(data.sampled()), form.huber(), likelihood, form::clip);
    beta = solution.beta();
    variance = solution.variance();
  }

  /** Tells whether the equation for A, before any adjustment, gives 0. */
  public boolean isAtZero() {
    return isAdjusted || variance == 0;
  }

  @Override
  public RobustEblup forErrors() {
    if (form.adjustment() != PlainEblup.Adjustment.ALSO_IN_MSE || isAdjusted) {
      return this;
    }
    RobustEblup adjusted = new RobustEblup(data, form, Likelihood.ADJUSTED);
    return adjusted.variance < variance ? this : adjusted;
  }

  @Override
  public AreaData data() {
    return data;
  }

  @Override
  public double[] predictions() {
    return predictions(form.isLimited());
  }

  /** Returns the estimates with or without the bias correction. */
  public double[] predictions(boolean isLimited) {
    return ArrayMaths.tabulate(
        x.rows(),
        row -> scaling.restore(x.dot(row, beta) + (isSampled(row) ? effect(row, isLimited) : 0)));
  }

  private double effect(int row, boolean isLimited) {
    double residual = residual(row);
    double sampling = standard.variances()[row];
    double sd = Math.sqrt(sampling);
    double effect;
    if (form.effect() == Effect.HUBER) {
      effect = form.huber().effect(residual, sd, Math.sqrt(variance));
    } else {
      double root = Math.sqrt(precision(row));
      effect = residual - sampling * root * form.clip(sampling / variance).psi(residual * root);
    }
    return isLimited ? Math.max(residual - sd, Math.min(residual + sd, effect)) : effect;
  }

  /** Returns γ = u / r. Near r = 0 every rule is the EBLUP's. */
  private double directShare(int row) {
    if (!isSampled(row)) {
      return 0;
    }
    double residual = residual(row);
    return residual == 0 ? variance * precision(row) : effect(row, form.isLimited()) / residual;
  }

  /** Returns each area's ψ(z) / z, which is below 1 for a far one and NaN for an unsampled one. */
  public double[] robustWeights() {
    return ArrayMaths.tabulate(x.rows(), row -> isSampled(row) ? robustWeight(row) : Double.NaN);
  }

  private double robustWeight(int row) {
    return form.clip(standard.variances()[row] / variance)
        .weight(residual(row) * Math.sqrt(precision(row)));
  }

  /** Returns the estimates with their pseudo-linear root MSEs and normal intervals. */
  public Estimates estimates() {
    return Estimates.normal(predictions(), forErrors().roughErrors());
  }

  /** Returns the pseudo-linear MSEs. */
  @Override
  public double[] roughErrors() {
    Sandwich sandwich = new Sandwich();
    double ofVariance = form.isAsPrinted() ? 0 : varianceOfVariance();
    double[] errors = new double[x.rows()];
    for (int row = 0; row < errors.length; row++) {
      double[] covariates = x.row(row);
      double mse = variance + sandwich.variance(covariates);
      if (isSampled(row)) {
        double sampling = standard.variances()[row];
        double share = directShare(row);
        double leverage = sandwich.weights[row] * sandwich.leverage(covariates);
        mse =
            square(1 - share) * (mse - 2 * leverage * variance)
                + share * sampling * (share + 2 * (1 - share) * leverage)
                + 2 * square(sampling * precision(row)) * precision(row) * ofVariance;
      }
      errors[row] = square(scaling.unit()) * mse;
    }
    return errors;
  }

  /**
   * Returns the errors of the pseudo-linear estimates, on effects and sampling errors drawn anew.
   */
  public JointErrors jointErrors() {
    Sandwich sandwich = new Sandwich();
    double[] shares = ArrayMaths.tabulate(x.rows(), this::directShare);
    return (number, random) -> {
      ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
      double[] errors = new double[x.rows()];
      double[] ofBeta = new double[x.width()];
      for (int row = 0; row < errors.length; row++) {
        double effect = Math.sqrt(variance) * normal.sample();
        double noise = isSampled(row) ? Math.sqrt(standard.variances()[row]) * normal.sample() : 0;
        errors[row] = shares[row] * (effect + noise) - effect;
        for (int j = 0; j < ofBeta.length; j++) {
          ofBeta[j] += sandwich.weights[row] * (effect + noise) * x.get(row, j);
        }
      }
      Cholesky.solve(sandwich.bread, ofBeta.length, ofBeta);
      return ArrayMaths.tabulate(
          errors.length,
          row -> scaling.unit() * (errors[row] + (1 - shares[row]) * x.dot(row, ofBeta)));
    };
  }

  public double modelVariance() {
    return square(scaling.unit()) * variance;
  }

  /** Returns the coefficients and then A, with their standard errors. */
  public Estimates parameters() {
    Sandwich sandwich = new Sandwich();
    int width = x.width();
    double[] values = Arrays.copyOf(beta, width + 1);
    scaling.restoreCoefficients(values, 0);
    values[width] = modelVariance();
    return Estimates.normal(
        values,
        ArrayMaths.tabulate(
            width + 1,
            j ->
                j < width
                    ? sandwich.variance(scaling.contrast(j))
                    : Math.pow(scaling.unit(), 4) * varianceOfVariance()));
  }

  /** Returns the large-sample Var Â for normal data: Var ψ² / (E Zψψ')² / Σ w². */
  private double varianceOfVariance() {
    double k = form.huber().k();
    double second = form.huber().expectedSquare();
    double clipped = 1 - form.huber().expectedSlope();
    double innerSecond = second - k * k * clipped;
    double innerFourth = 3 * innerSecond - k * k * (1 - clipped - innerSecond);
    double fourth = innerFourth + square(k * k) * clipped;
    double squares = Arrays.stream(data.sampled()).mapToDouble(row -> square(precision(row))).sum();
    return (fourth - square(second)) / square(innerSecond) / squares;
  }

  @Override
  public double[] conditionalVariances() {
    return ArrayMaths.tabulate(
        x.rows(), row -> modelVariance() * (isSampled(row) ? 1 - variance * precision(row) : 1));
  }

  /** These are the best predictors of the normal model from which the bootstrap draws. */
  @Override
  public Optional<double[]> conditionalMeans(double[] estimates) {
    return Optional.of(
        ArrayMaths.tabulate(
            x.rows(),
            row -> {
              double mean = scaling.restore(x.dot(row, beta));
              return isSampled(row)
                  ? mean + variance * precision(row) * (estimates[row] - mean)
                  : mean;
            }));
  }

  @Override
  public Function<DoubleSupplier, double[]> sampler() {
    double sd = Math.sqrt(variance);
    return normal ->
        ArrayMaths.tabulate(
            x.rows(), row -> scaling.restore(x.dot(row, beta) + sd * normal.getAsDouble()));
  }

  @Override
  public AreaPredictor refit(double[] estimates) {
    return of(data.withEstimates(estimates), form);
  }

  private boolean isSampled(int row) {
    return !Double.isNaN(standard.estimates()[row]);
  }

  private double residual(int row) {
    return standard.estimates()[row] - x.dot(row, beta);
  }

  private double precision(int row) {
    return 1 / (variance + standard.variances()[row]);
  }

  private static double square(double value) {
    return value * value;
  }

  /** The variance of β̂ as a weighted regression with the fixed weights a. */
  private final class Sandwich {
    /** Each a, which is 0 for an unsampled area. */
    final double[] weights = new double[x.rows()];

    /** The Cholesky factor of Σ a x x'. */
    final double[] bread = new double[x.width() * x.width()];

    private final double[] meat = new double[bread.length];

    Sandwich() {
      double[] unused = new double[x.width()];
      for (int row : data.sampled()) {
        weights[row] = precision(row) * robustWeight(row);
        x.accumulate(row, weights[row], 0, bread, unused);
        ArrayMaths.addOuter(meat, square(weights[row]) / precision(row), x.row(row));
      }
      Cholesky.require(bread, x.width());
    }

    /** Returns c' Var β̂ c. */
    double variance(double[] contrast) {
      double[] solved = contrast.clone();
      Cholesky.solve(bread, solved.length, solved);
      return ArrayMaths.quadratic(meat, solved);
    }

    /** Returns c'Gc. */
    double leverage(double[] contrast) {
      return Cholesky.forward(bread, contrast.length, contrast.clone());
    }
  }
}
