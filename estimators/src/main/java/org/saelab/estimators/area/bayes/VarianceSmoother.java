package org.saelab.estimators.area.bayes;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.GammaRegression;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Model;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.mcmc.Tuning;

/** The two ways in which FH-V smooths the variances before it takes them as known. */
public final class VarianceSmoother {

  private VarianceSmoother() {}

  /**
   * Fits σ² = b exp(z'γ) to equation 5 by maximum likelihood: a gamma regression with weights n*.
   */
  public static double[] fitted(AreaData data) {
    double[] weights = data.relativeSizes();
    DesignMatrix z =
        DesignMatrix.of(
            data.rows(), /* intercept= */ true, data.varianceCovariates().slopeColumns());
    double[] free = new double[z.width()];
    double[] start = free.clone();
    start[0] =
        Math.log(
            IntStream.range(0, weights.length)
                .filter(row -> weights[row] > 0)
                .mapToDouble(row -> data.variances()[row])
                .average()
                .orElse(1));
    GammaRegression regression = new GammaRegression(z, data.variances(), weights);
    return regression.fitted(regression.coefficients(start, free, free));
  }

  /** Returns the posterior mean of each sampled σ² under equations 5 and 6 alone. */
  static double[] posteriorMeans(AreaData data, double shape, UniformRandomProvider random) {
    int[] sampled = data.sampled();
    double[] means =
        Posterior.sample(
                new Alone(data, shape, sampled.length),
                new ChainPlan(1, 4000, 0, /* strict= */ false, 1),
                random)
            .means(0, sampled.length);
    double[] variances = data.variances().clone();
    for (int i = 0; i < sampled.length; i++) {
      variances[sampled[i]] = means[i];
    }
    return variances;
  }

  private record Alone(AreaData data, double shape, int means) implements Model {
    @Override
    public int targets() {
      return 1;
    }

    @Override
    public List<String> parameters() {
      return List.of();
    }

    @Override
    public int warmup() {
      return 500;
    }

    @Override
    public Chain start(Tuning tuning) {
      VarianceModel model = new VarianceModel(data, shape, new Memberships(means, 1), tuning);
      return new Chain() {
        @Override
        public void sweep() {
          model.update(null);
        }

        @Override
        public void record(double[] draw) {
          draw[0] = model.shape;
        }

        @Override
        public void addMeans(double[] sums) {
          for (int i = 0; i < sums.length; i++) {
            sums[i] += model.expected(i, 2);
          }
        }
      };
    }
  }
}
