package org.saelab.estimators.area.bayes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.GammaRegression;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Model;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.mcmc.ScalarModel;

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
    Model alone =
        new ScalarModel(
            500,
            sampled.length,
            tuning ->
                new Alone(
                    new VarianceModel(data, shape, new Memberships(sampled.length, 1), tuning)));
    double[] means =
        Posterior.sample(alone, ChainPlan.fixed(4000), random).means(0, sampled.length);
    double[] variances = data.variances().clone();
    for (int i = 0; i < sampled.length; i++) {
      variances[sampled[i]] = means[i];
    }
    return variances;
  }

  /** A chain of the variances without the estimates. */
  private record Alone(VarianceModel model) implements Chain {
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
      Arrays.setAll(sums, i -> sums[i] + model.expected(i, 2));
    }
  }
}
