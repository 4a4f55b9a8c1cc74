package org.saelab.estimators.area.pooled;

import java.util.ArrayList;
import java.util.List;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.area.ModelVariancePrior;
import org.saelab.estimators.area.multivariate.MultivariateData;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.Model;
import org.saelab.estimators.mcmc.Tuning;

/**
 * A Fay-Herriot model of m logged variables with a random effect for a factor. For domain i at the
 * factor's level g:
 *
 * <pre>y_i ~ N(θ_i, Ψ_i)    θ_i ~ N(B'x_i + u_g, Σ)    u_g ~ N(0, Ω)</pre>
 *
 * <p>Each coefficient is N(0, 100²), as in Erciulescu and Opsomer's section 3.2, and Σ and Ω each
 * have a {@link ModelVariancePrior}. The targets are exp(θ): m for each sampled domain, and then m
 * for each domain that is to be predicted.
 */
public final class FactorModel implements Model {
  static final double COEFFICIENT_SD = 100;

  /** An unsampled domain, by its row of covariates and its level of the factor. */
  public record Unsampled(int pattern, int level) {}

  final MultivariateData data;
  final Factor factor;
  final List<Unsampled> predicted;

  /** The prior of Σ and of Ω. */
  final ModelVariancePrior prior;

  /** The number of variables, m. */
  final int width;

  /** The patterns of covariates, standardised. */
  final DesignMatrix x;

  /** Each variable's unit and origin. */
  final Scaling[] scalings;

  /** By sampled domain, Ψ⁻¹ and Ψ⁻¹ y on the standard scale, with zeros for a missing variable. */
  final double[][] precisions;

  final double[][] pulls;

  /** Prepares a model. If it is scaled, the priors apply to standardised data. */
  public FactorModel(
      MultivariateData data,
      Factor factor,
      List<Unsampled> predicted,
      boolean scaled,
      ModelVariancePrior prior) {
    this.prior = prior;
    this.data = data;
    this.factor = factor;
    this.predicted = predicted;
    width = data.variables().size();
    scalings = data.scalings(scaled, /* sparse= */ false);
    x = scalings[0].standardise(data.patterns());
    precisions = new double[data.domains()][width * width];
    pulls = new double[data.domains()][width];
    for (int i = 0; i < data.domains(); i++) {
      weigh(i);
    }
  }

  /** A missing variable stands apart with a variance of 1 while Ψ is inverted. */
  private void weigh(int domain) {
    double[] y = data.estimates()[domain];
    double[] covariance = new double[width * width];
    for (int at = 0; at < covariance.length; at++) {
      int a = at / width;
      int b = at % width;
      double standard = data.covariances()[domain][at] / (scalings[a].unit() * scalings[b].unit());
      double apart = a == b ? 1 : 0;
      covariance[at] = Double.isNaN(y[a] + y[b]) ? apart : standard;
    }
    Cholesky.require(covariance, width);
    Cholesky.invert(covariance, width, precisions[domain], new double[width]);
    for (int b = 0; b < width; b++) {
      if (Double.isNaN(y[b])) {
        precisions[domain][b * width + b] = 0;
        continue;
      }
      for (int a = 0; a < width; a++) {
        pulls[domain][a] +=
            precisions[domain][a * width + b] * (y[b] - scalings[b].origin()) / scalings[b].unit();
      }
    }
  }

  @Override
  public int targets() {
    return width * (data.domains() + predicted.size());
  }

  /** For each variable in turn: its coefficients, its two sds, and the factor's effects. */
  @Override
  public List<String> parameters() {
    List<String> names = new ArrayList<>();
    for (String variable : data.variables()) {
      String suffix = width > 1 ? "[" + variable + "]" : "";
      x.names().forEach(name -> names.add("beta[" + name + "]" + suffix));
      names.add("tau" + suffix);
      if (factor.exists()) {
        names.add("factor_sd" + suffix);
      }
      factor.levels().forEach(level -> names.add("effect[" + level + "]" + suffix));
    }
    return names;
  }

  /** Returns the column of a variable's first coefficient in a draw. */
  int coefficientColumn(int variable) {
    return targets() + variable * (x.width() + 1 + (factor.exists() ? 1 + factor.count() : 0));
  }

  int tauColumn(int variable) {
    return coefficientColumn(variable) + x.width();
  }

  int effectColumn(int variable, int level) {
    return tauColumn(variable) + 2 + level;
  }

  @Override
  public int warmup() {
    return 300;
  }

  @Override
  public Chain start(Tuning tuning) {
    return new FactorChain(this, tuning.variates());
  }
}
