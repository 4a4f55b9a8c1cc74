package org.saelab.estimators.internal.unit;

import java.util.stream.IntStream;

/** A fit of the {@link NestedError} model. */
public final class NestedErrorFit {
  /** σu² and σe², or a figure for each. */
  public record Variances(double domains, double units) {}

  /**
   * J, the inverse of the large-sample information on the two variances (Rao and Molina 2015,
   * section 7.2.2).
   */
  private record InverseInformation(double uu, double ue, double ee) {}

  final NestedError model;
  final boolean isRestricted;

  /** β and its covariances, in the model's basis. */
  final double[] beta;

  final double[] covariances;

  /** By domain, r = ȳ − x̄'β; 0 without a sample. */
  final double[] residuals;

  private final Variances variances;
  private final double deviance;

  NestedErrorFit(
      NestedError model,
      boolean isRestricted,
      Variances variances,
      double[] beta,
      double[] covariances,
      double[] residuals,
      double deviance) {
    this.model = model;
    this.isRestricted = isRestricted;
    this.variances = variances;
    this.beta = beta;
    this.covariances = covariances;
    this.residuals = residuals;
    this.deviance = deviance;
  }

  public Variances variances() {
    return variances;
  }

  public double[] coefficients() {
    return model.basis.originalCoefficients(beta);
  }

  public double[] coefficientErrors() {
    return model.basis.originalErrors(covariances);
  }

  /** Returns the log of the likelihood that was maximised. */
  public double logLikelihood() {
    return -(deviance + (isRestricted ? model.basis.logDeterminant() : 0)) / 2;
  }

  /**
   * Returns γ = n σu² / (n σu² + σe²), the share of a domain's mean residual that its effect gets.
   */
  public double shrinkage(int domain) {
    double between = model.sizes[domain] * variances.domains();
    return between / (between + variances.units());
  }

  /** Returns û = γ r. */
  public double effect(int domain) {
    return shrinkage(domain) * residuals[domain];
  }

  /**
   * Returns each sampled domain's r over its standard deviation, which is standard normal under the
   * model.
   */
  public double[] standardisedEffects() {
    return IntStream.range(0, residuals.length)
        .filter(d -> model.sizes[d] > 0)
        .mapToDouble(
            d -> residuals[d] / Math.sqrt(variances.domains() + variances.units() / model.sizes[d]))
        .toArray();
  }

  /** Returns each unit's (y − x'β − û) / σe. */
  public double[] standardisedErrors(double[] y) {
    double[] fitted = fitted();
    return IntStream.range(0, y.length)
        .mapToDouble(
            unit ->
                (y[unit] - fitted[unit] - effect(model.domains[unit]))
                    / Math.sqrt(variances.units()))
        .toArray();
  }

  /** Returns the large-sample standard errors of the two variances. */
  public Variances varianceErrors() {
    InverseInformation j = inverseInformation();
    return new Variances(Math.sqrt(j.uu()), Math.sqrt(j.ee()));
  }

  /** Returns each sampled unit's x'β. */
  double[] fitted() {
    double[] fitted = new double[model.domains.length];
    for (int j = 0; j < beta.length; j++) {
      double[] column = model.basis.columns[j];
      for (int unit = 0; unit < fitted.length; unit++) {
        fitted[unit] += beta[j] * column[unit];
      }
    }
    return fitted;
  }

  /** Returns h = σe⁴ J_uu + σu⁴ J_ee − 2 σe² σu² J_ue, on which the term g3 of an MSE rests. */
  double varianceUncertainty() {
    InverseInformation j = inverseInformation();
    double u = variances.domains();
    double e = variances.units();
    return e * e * j.uu() + u * u * j.ee() - 2 * e * u * j.ue();
  }

  private InverseInformation inverseInformation() {
    double uu = 0;
    double ue = 0;
    double ee = 0;
    for (double n : model.sizes) {
      if (n > 0) {
        double squared = Math.pow(variances.units() + n * variances.domains(), 2);
        uu += n * n / squared / 2;
        ue += n / squared / 2;
        ee += ((n - 1) / Math.pow(variances.units(), 2) + 1 / squared) / 2;
      }
    }
    double determinant = uu * ee - ue * ue;
    return new InverseInformation(ee / determinant, -ue / determinant, uu / determinant);
  }
}
