package org.saelab.estimators.area.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.bayes.FayHerriotModel;
import org.saelab.estimators.area.bayes.VarianceSmoother;
import org.saelab.estimators.area.screening.Screening;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.Model;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;
import org.saelab.estimators.variational.Advi;

/**
 * A {@link FayHerriotModel} as mean-field ADVI approximates it. Gershunskaya and Savitsky fitted by
 * ADVI and gave no details; this reconstruction was chosen with their tables in view. It centres y
 * and x, scales x to unit sd and y by √(mean v), and applies the printed priors to the result.
 *
 * <p>Its "chain" makes independent draws from the approximation. The targets are the θ.
 */
public final class VariationalFayHerriot implements Model {
  private final boolean exponentiated;
  private final Scaling scaling;
  private final AreaData data;
  private final Coordinates at;
  private final Advi advi;

  /**
   * Fits the approximation.
   *
   * @param clusters K, for FHSC
   * @param exponentiated whether the targets are exp(θ)
   */
  public VariationalFayHerriot(
      FayHerriotModel.Kind kind,
      AreaData given,
      int clusters,
      boolean exponentiated,
      Advi.Plan plan,
      Variates variates) {
    this.exponentiated = exponentiated;
    Scaling usual = given.scaling();
    double meanVariance =
        Arrays.stream(given.withKnownVariances().sampled())
            .mapToDouble(row -> given.variances()[row])
            .average()
            .orElse(1);
    scaling =
        new Scaling(usual.origin(), Math.sqrt(meanVariance), usual.centres(), usual.spreads());
    AreaData standard = given.standardised(scaling).withStandardVarianceCovariates();
    data =
        kind == FayHerriotModel.Kind.FH_V
            ? standard.withVariances(VarianceSmoother.fitted(standard))
            : standard;
    at = new Coordinates(kind, data, clusters);
    advi = Advi.fit(new FayHerriotDensity(at, data), plan, variates);
  }

  public Advi advi() {
    return advi;
  }

  @Override
  public int targets() {
    return data.rows();
  }

  /** In FHSC the intercept is the clusters' weighted mean. */
  @Override
  public List<String> parameters() {
    List<String> names = new ArrayList<>();
    data.covariates().names().forEach(name -> names.add("beta[" + name + "]"));
    names.add("tau");
    return names;
  }

  /** Each sampled σ², and then each chance that a new estimate is below the observed one. */
  @Override
  public int means() {
    return 2 * targets();
  }

  @Override
  public int warmup() {
    return 0;
  }

  @Override
  public Chain start(Tuning tuning) {
    return new Draws(tuning.variates());
  }

  /** Returns the sampled domains' σ² on the model's scale, and NaN for the others. */
  public double[] smoothedVariances(Posterior draws) {
    double unit = scaling.unit();
    return Arrays.stream(draws.means(0, targets()))
        .map(v -> v > 0 ? v * unit * unit : Double.NaN)
        .toArray();
  }

  public double[] pValues(Posterior draws) {
    return Screening.pValues(
        draws.means(targets(), targets()), row -> !Double.isNaN(data.estimates()[row]));
  }

  private final class Draws implements Chain {
    private final Variates variates;
    private final int[] sampled = data.sampled();
    private final DesignMatrix x = data.covariates().withoutIntercept();
    private final StickBreaking stick = new StickBreaking(at);
    private final double[] point = new double[at.dimension];
    private final double[] theta = new double[data.rows()];
    private final double[] weights = new double[at.clusters];

    Draws(Variates variates) {
      this.variates = variates;
      sweep();
    }

    @Override
    public void sweep() {
      advi.approximation().draw(variates, point);
      double[] logWeights = stick.logWeights(point);
      Arrays.setAll(weights, k -> Math.exp(logWeights[k]));
      int place = 0;
      for (int row = 0; row < theta.length; row++) {
        double effect =
            Double.isNaN(data.estimates()[row]) ? newEffect() : point[at.effects + place++];
        theta[row] = at.sharedIntercept(point) + x.dot(row, point, at.slopes) + effect;
      }
    }

    private double newEffect() {
      int cluster = 0;
      double left = variates.uniform() - weights[0];
      while (left > 0 && cluster + 1 < weights.length) {
        left -= weights[++cluster];
      }
      return (at.isMixture() ? point[at.intercepts + cluster] : 0) + tau() * variates.normal();
    }

    private double tau() {
      return Math.exp(-0.5 * point[at.logPrecisions]);
    }

    @Override
    public void record(double[] draw) {
      for (int row = 0; row < theta.length; row++) {
        double value = scaling.restore(theta[row]);
        draw[row] = exponentiated ? Math.exp(value) : value;
      }
      int next = theta.length;
      if (data.covariates().hasIntercept()) {
        draw[next] = 0;
        for (int k = 0; k < weights.length; k++) {
          draw[next] += weights[k] * point[at.intercepts + k];
        }
        next++;
      }
      System.arraycopy(point, at.slopes, draw, next, x.width());
      scaling.restoreCoefficients(draw, theta.length);
      draw[next + x.width()] = scaling.unit() * tau();
    }

    @Override
    public void addMeans(double[] sums) {
      for (int i = 0; i < sampled.length; i++) {
        int row = sampled[i];
        double variance =
            at.modelsVariances() ? Math.exp(point[at.logVariances + i]) : data.variances()[row];
        sums[row] += variance;
        sums[theta.length + row] +=
            FastMaths.normalShare((data.estimates()[row] - theta[row]) / Math.sqrt(variance));
      }
    }
  }
}
