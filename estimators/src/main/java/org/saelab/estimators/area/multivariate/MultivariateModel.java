package org.saelab.estimators.area.multivariate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.area.ModelVariancePrior;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Model;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.mcmc.Tuning;

/**
 * The model of Erciulescu and Opsomer's section 3.2, for m variables with coefficients of their
 * own:
 *
 * <pre>y_i ~ N(θ_i, V_i)    θ_i ~ N(B'x_i, Σ)    each β ~ N(0, sd²)</pre>
 *
 * <p>Σ has an inverse-Wishart {@link ModelVariancePrior}, or has half-t3 standard deviations and an
 * LKJ correlation matrix. The target of sampled domain i and variable a is at i × m + a.
 */
public final class MultivariateModel implements Model {
  /** Marks the parameters that are recorded only for predictions: B and Σ as the chain has them. */
  public static final String INTERNAL = "~";

  /**
   * What may be chosen.
   *
   * @param scaled whether the priors apply to standardised data
   * @param exponentiated whether the targets are exp(θ)
   * @param lkjShape LKJ's η, or NaN for the inverse-Wishart prior
   * @param prior the form of the inverse-Wishart prior
   */
  public record Options(
      boolean scaled,
      boolean exponentiated,
      double coefficientSd,
      double lkjShape,
      ModelVariancePrior prior) {}

  final MultivariateData data;
  final Options options;
  final int m;
  final Scaling[] scalings;

  /** The patterns, standardised. */
  final DesignMatrix x;

  /**
   * Standardised y and V by domain, with zeros for what is lacking, and each V's Cholesky factor.
   */
  final double[] y;

  final double[] samplingCovariances;
  final double[] samplingRoots;
  final boolean[] lacking;

  /** The coefficients at which the slopes are held, variable after variable; or null. */
  final double @Nullable [] heldSlopes;

  public MultivariateModel(MultivariateData data, Options options) {
    this(data, options, null);
  }

  private MultivariateModel(
      MultivariateData data, Options options, double @Nullable [] heldSlopes) {
    this.data = data;
    this.options = options;
    this.heldSlopes = heldSlopes;
    m = data.variables().size();
    scalings = data.scalings(options.scaled(), /* sparse= */ true);
    x = scalings[0].standardise(data.patterns());
    y = new double[targets()];
    lacking = new boolean[y.length];
    samplingCovariances = new double[y.length * m];
    samplingRoots = new double[samplingCovariances.length];
    for (int i = 0; i < data.domains(); i++) {
      standardise(i);
    }
  }

  private void standardise(int i) {
    double[] values = data.estimates()[i];
    double[] matrix = new double[m * m];
    for (int a = 0; a < m; a++) {
      lacking[i * m + a] = Double.isNaN(values[a]);
      y[i * m + a] =
          lacking[i * m + a] ? 0 : (values[a] - scalings[a].origin()) / scalings[a].unit();
      for (int b = 0; b < m; b++) {
        matrix[a * m + b] =
            Double.isNaN(values[a] + values[b])
                ? 0
                : data.covariances()[i][a * m + b] / (scalings[a].unit() * scalings[b].unit());
      }
    }
    System.arraycopy(matrix, 0, samplingCovariances, i * m * m, m * m);
    Cholesky.factor(matrix, m);
    System.arraycopy(matrix, 0, samplingRoots, i * m * m, m * m);
  }

  /**
   * Returns the empirical Bayes variant of section 5, with the slopes held at their means in a
   * short run.
   */
  public MultivariateModel withFixedSlopes(UniformRandomProvider random) {
    Posterior pilot = Posterior.sample(this, ChainPlan.fixed(100), random);
    return new MultivariateModel(
        data,
        options,
        ArrayMaths.tabulate(m * x.width(), j -> Scaling.mean(pilot.draws(internal() + j))));
  }

  /** The column of the first internal parameter. */
  int internal() {
    return targets() + m * x.width() + m * (m + 1) / 2;
  }

  @Override
  public int targets() {
    return data.domains() * m;
  }

  @Override
  public List<String> parameters() {
    List<String> names = new ArrayList<>();
    List<String> variables = data.variables();
    variables.forEach(
        variable -> x.names().forEach(name -> names.add("beta[" + name + "][" + variable + "]")));
    for (int a = 0; a < m; a++) {
      for (int b = 0; b <= a; b++) {
        names.add(
            a == b
                ? "sigma[" + variables.get(a) + "]"
                : "correlation[" + variables.get(b) + "][" + variables.get(a) + "]");
      }
    }
    IntStream.range(0, m * x.width() + m * m).forEach(j -> names.add(INTERNAL + j));
    return names;
  }

  @Override
  public int warmup() {
    return 200;
  }

  @Override
  public Chain start(Tuning tuning) {
    return new MultivariateChain(this, tuning);
  }
}
