package org.saelab.estimators.internal.unit;

import java.util.Arrays;
import org.saelab.estimators.mcmc.Variates;

/**
 * The EBLUP of each domain's actual mean under the {@link NestedError} model. With f = n / N it is
 *
 * <pre>f ȳ + (X̄ − f x̄)'β + (1 − f) γ r  =  X̄'β + c r,  where c = f + (1 − f) γ</pre>
 *
 * <p>The MSE of Prasad and Rao (1990, JASA 85, 163-171) is (1 − f)² (g1 + 2 g3) + g2 + (1 − f) σe²
 * / N, with g1 = (1 − γ) σu², g2 = (X̄ − c x̄)' Var β (X̄ − c x̄) and g3 = n h / (σe² + n σu²)³. A
 * domain that is sampled whole has its ȳ.
 */
public final class UnitEblup {
  private final NestedErrorFit fit;
  private final NestedError model;
  private final double[] units;

  /** By domain, X̄ in the model's basis. */
  private final double[][] means;

  private UnitEblup(NestedErrorFit fit, DomainMeans population) {
    this.fit = fit;
    model = fit.model;
    units = population.units();
    means = new double[units.length][];
    Arrays.setAll(
        means, d -> isWhole(d) ? model.means[d] : model.basis.coordinates(population.means()[d]));
  }

  /**
   * Predicts each domain's mean. The MSE is Prasad and Rao's, unless there are bootstrap
   * replicates.
   */
  public static Prediction predict(
      NestedErrorFit fit, DomainMeans population, Resampling bootstrap) {
    UnitEblup eblup = new UnitEblup(fit, population);
    double[] values = new double[eblup.units.length];
    Arrays.setAll(values, d -> eblup.value(fit, d));
    double[] mse =
        bootstrap.replicates() == 0
            ? eblup.prasadRao()
            : bootstrap.mean(values.length, eblup::addReplicate);
    // Both have left out the unsampled units' own errors, whose variance is known.
    Arrays.setAll(
        mse,
        d ->
            eblup.isWhole(d)
                ? 0
                : mse[d] + (1 - eblup.fraction(d)) * fit.variances().units() / eblup.units[d]);
    return new Prediction(values, mse);
  }

  private boolean isWhole(int domain) {
    return model.sizes[domain] == units[domain];
  }

  private double fraction(int domain) {
    return model.sizes[domain] / units[domain];
  }

  private double ownShare(NestedErrorFit any, int domain) {
    return fraction(domain) + (1 - fraction(domain)) * any.shrinkage(domain);
  }

  private double value(NestedErrorFit any, int domain) {
    return Basis.dot(means[domain], any.beta) + ownShare(any, domain) * any.residuals[domain];
  }

  private double[] prasadRao() {
    NestedErrorFit.Variances variances = fit.variances();
    double h = fit.varianceUncertainty();
    double[] mse = new double[units.length];
    for (int d = 0; d < mse.length; d++) {
      int n = model.sizes[d];
      double g1 = (1 - fit.shrinkage(d)) * variances.domains();
      double g2 =
          Basis.quadratic(fit.covariances, Basis.less(means[d], ownShare(fit, d), model.means[d]));
      double g3 = n * h / Math.pow(variances.units() + n * variances.domains(), 3);
      mse[d] = Math.pow(1 - fraction(d), 2) * (g1 + 2 * g3) + g2;
    }
    return mse;
  }

  /**
   * One replicate of González-Manteiga et al. (2008). Errors do not depend on β, so it is 0 here.
   * Only the sufficient statistics are drawn: each domain's ē, the products Σ (x − x̄) e = σe L z
   * where L L' = Wxx, and the sum of squares within domains, σe² (z'z + χ²).
   */
  private void addReplicate(double[] sums, Variates random) {
    double effectSd = Math.sqrt(fit.variances().domains());
    double errorSd = Math.sqrt(fit.variances().units());
    double[] sampleMeans = new double[units.length];
    double[] truths = new double[units.length];
    for (int d = 0; d < units.length; d++) {
      double effect = effectSd * random.normal();
      double error =
          model.sizes[d] == 0 ? 0 : errorSd * random.normal() / Math.sqrt(model.sizes[d]);
      sampleMeans[d] = model.sizes[d] == 0 ? 0 : effect + error;
      truths[d] = effect + fraction(d) * error;
    }
    double[] withinXy = new double[fit.beta.length];
    double squares = 2 * random.gamma(model.withinFreedom / 2.0);
    for (int j = 0; j < withinXy.length; j++) {
      double z = model.withinFactor.isKept(j) ? random.normal() : 0;
      squares += z * z;
      for (int i = j; i < withinXy.length; i++) {
        withinXy[i] += errorSd * model.withinFactor.get(i, j) * z;
      }
    }
    NestedError.Response response =
        new NestedError.Response(sampleMeans, withinXy, fit.variances().units() * squares);
    NestedErrorFit refit =
        new NestedErrorLikelihood(model, response, fit.isRestricted)
            .maximum(new double[withinXy.length]);
    for (int d = 0; d < units.length; d++) {
      double error = value(refit, d) - truths[d];
      sums[d] += error * error;
    }
  }
}
