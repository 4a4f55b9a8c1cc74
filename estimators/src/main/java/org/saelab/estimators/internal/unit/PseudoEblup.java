package org.saelab.estimators.internal.unit;

import java.util.Arrays;
import org.saelab.estimators.linear.Cholesky;
import org.saelab.estimators.mcmc.Variates;

/**
 * The pseudo-EBLUP of You and Rao (2002, Canadian Journal of Statistics 30, 431-439), which uses
 * the survey weights w. Its target is the model mean X̄'β + u. With the unweighted fit's variances,
 * and weighted means x̄w and ȳw,
 *
 * <pre>
 * δ = Σ w² / (Σ w)²      γw = σu² / (σu² + σe² δ)      z = w (x − γw x̄w)      A = Σ z x'      βw = A⁻¹ Σ z y
 * estimate = γw ȳw + c'βw,  where c = X̄ − γw x̄w
 * Var βw = A⁻¹ [σe² Σ z z' + σu² Σ_d (Σ z)(Σ z)'] A⁻¹
 * mse = (1 − γw) σu² + c' Var βw c + 2 δ² h / (σu² + σe² δ)³</pre>
 */
public final class PseudoEblup {
  /** What follows from one y. The factor is that of A. */
  private record Solution(double[] shrinkage, double[] beta, double[] factor, double[] values) {}

  private final NestedErrorFit fit;
  private final NestedError model;
  private final double[] weights;
  private final int width;
  private final double[] weightSums;
  private final double[] deltas;
  private final double[][] populationMeans;
  private final double[][] weightedMeans;
  private final double[] withinXx;
  private final Solution solution;

  public PseudoEblup(NestedErrorFit fit, SampledUnits sample, DomainMeans population) {
    this.fit = fit;
    model = fit.model;
    weights = sample.weights();
    width = model.basis.width();
    int domains = model.sizes.length;
    weightSums = new double[domains];
    deltas = new double[domains];
    for (int unit = 0; unit < weights.length; unit++) {
      weightSums[model.domains[unit]] += weights[unit];
      deltas[model.domains[unit]] += weights[unit] * weights[unit];
    }
    Arrays.setAll(deltas, d -> deltas[d] / (weightSums[d] * weightSums[d]));
    populationMeans =
        Arrays.stream(population.means()).map(model.basis::coordinates).toArray(double[][]::new);
    weightedMeans = new double[domains][width];
    for (int j = 0; j < width; j++) {
      double[] ofColumn = weightedMeans(model.basis.columns[j]);
      for (int d = 0; d < domains; d++) {
        weightedMeans[d][j] = ofColumn[d];
      }
    }
    withinXx = new double[width * width];
    for (int unit = 0; unit < weights.length; unit++) {
      Basis.addOuter(
          withinXx,
          weights[unit],
          Basis.less(model.basis.row(unit), 1, weightedMeans[model.domains[unit]]));
    }
    solution = solve(sample.y(), fit.variances());
  }

  public double[] shrinkage() {
    return solution.shrinkage();
  }

  public double[] coefficients() {
    return model.basis.originalCoefficients(solution.beta());
  }

  public double[] coefficientErrors() {
    return model.basis.originalErrors(covariances());
  }

  /**
   * Predicts each domain's mean. The MSE is You and Rao's, unless there are bootstrap replicates.
   */
  public Prediction predict(Resampling bootstrap) {
    return new Prediction(
        solution.values(),
        bootstrap.replicates() == 0
            ? analyticMse()
            : bootstrap.mean(deltas.length, this::addReplicate));
  }

  private double[] weightedMeans(double[] values) {
    double[] means = new double[weightSums.length];
    for (int unit = 0; unit < values.length; unit++) {
      means[model.domains[unit]] += weights[unit] * values[unit] / weightSums[model.domains[unit]];
    }
    return means;
  }

  /**
   * Each sum over z is split into its part within domains, and (1 − γw) times its part between
   * them.
   */
  private Solution solve(double[] y, NestedErrorFit.Variances variances) {
    double[] means = weightedMeans(y);
    double[] shrinkage = new double[means.length];
    double[] factor = withinXx.clone();
    double[] beta = new double[width];
    for (int j = 0; j < width; j++) {
      for (int unit = 0; unit < y.length; unit++) {
        beta[j] +=
            weights[unit] * model.basis.columns[j][unit] * (y[unit] - means[model.domains[unit]]);
      }
    }
    for (int d = 0; d < means.length; d++) {
      shrinkage[d] =
          model.sizes[d] == 0
              ? 0
              : variances.domains() / (variances.domains() + variances.units() * deltas[d]);
      double between = (1 - shrinkage[d]) * weightSums[d];
      Basis.addOuter(factor, between, weightedMeans[d]);
      for (int j = 0; j < width; j++) {
        beta[j] += between * weightedMeans[d][j] * means[d];
      }
    }
    Cholesky.require(factor, width);
    Cholesky.solve(factor, width, beta);
    double[] values = new double[means.length];
    Arrays.setAll(
        values,
        d ->
            Basis.dot(populationMeans[d], beta)
                + shrinkage[d] * (means[d] - Basis.dot(weightedMeans[d], beta)));
    return new Solution(shrinkage, beta, factor, values);
  }

  private double[] covariances() {
    double[] covariances = new double[width * width];
    for (int unit = 0; unit < weights.length; unit++) {
      int d = model.domains[unit];
      double[] z = Basis.less(model.basis.row(unit), solution.shrinkage()[d], weightedMeans[d]);
      Cholesky.solve(solution.factor(), width, z);
      Basis.addOuter(covariances, fit.variances().units() * weights[unit] * weights[unit], z);
    }
    for (int d = 0; d < deltas.length; d++) {
      double[] sum = weightedMeans[d].clone();
      Cholesky.solve(solution.factor(), width, sum);
      Basis.addOuter(
          covariances,
          fit.variances().domains() * Math.pow((1 - solution.shrinkage()[d]) * weightSums[d], 2),
          sum);
    }
    return covariances;
  }

  private double[] analyticMse() {
    NestedErrorFit.Variances variances = fit.variances();
    double[] covariances = covariances();
    double h = fit.varianceUncertainty();
    double[] mse = new double[deltas.length];
    for (int d = 0; d < mse.length; d++) {
      double gamma = solution.shrinkage()[d];
      double g2 =
          Basis.quadratic(covariances, Basis.less(populationMeans[d], gamma, weightedMeans[d]));
      double g3 =
          model.sizes[d] == 0
              ? 0
              : deltas[d]
                  * deltas[d]
                  * h
                  / Math.pow(variances.domains() + variances.units() * deltas[d], 3);
      mse[d] = (1 - gamma) * variances.domains() + g2 + 2 * g3;
    }
    return mse;
  }

  /** Errors do not depend on β, so it is 0 here. */
  private void addReplicate(double[] sums, Variates random) {
    double[] effects = new double[deltas.length];
    Arrays.setAll(effects, d -> Math.sqrt(fit.variances().domains()) * random.normal());
    double errorSd = Math.sqrt(fit.variances().units());
    double[] y = new double[weights.length];
    Arrays.setAll(y, unit -> effects[model.domains[unit]] + errorSd * random.normal());
    double[] values = solve(y, model.fit(y, fit.isRestricted).variances()).values();
    for (int d = 0; d < sums.length; d++) {
      sums[d] += (values[d] - effects[d]) * (values[d] - effects[d]);
    }
  }
}
