package org.saelab.estimators.fayherriot;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.linear.Cholesky;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.mcmc.Chain;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Model;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.mcmc.Tuning;

/** The two ways in which FH-V smooths the variances before it takes them as known. */
public final class VarianceSmoother {
  private static final int MOST_STEPS = 200;

  private VarianceSmoother() {}

  /**
   * Fits σ² = b exp(z'γ) to equation 5 by maximum likelihood: a gamma regression with weights n*.
   */
  public static double[] fitted(AreaData data) {
    double[] weights = data.relativeSizes();
    int[] rows = IntStream.range(0, weights.length).filter(row -> weights[row] > 0).toArray();
    Map<String, double[]> columns = new LinkedHashMap<>();
    data.varianceCovariates()
        .names()
        .forEach(name -> columns.put(name, data.varianceCovariates().column(columns.size())));
    DesignMatrix z = DesignMatrix.of(data.rows(), /* intercept= */ true, columns);
    double[] coefficients = new double[z.width()];
    coefficients[0] =
        Math.log(Arrays.stream(rows).mapToDouble(row -> data.variances()[row]).average().orElse(1));
    double largest = 1;
    for (int step = 0; step < MOST_STEPS && largest > 1e-12; step++) {
      double[] matrix = new double[z.width() * z.width()];
      double[] change = new double[z.width()];
      for (int row : rows) {
        double ratio = data.variances()[row] * Math.exp(-z.dot(row, coefficients));
        // The larger of the observed and expected curvature, which keeps the steps from
        // overshooting.
        z.accumulate(
            row,
            weights[row] * Math.max(1, ratio),
            (ratio - 1) / Math.max(1, ratio),
            matrix,
            change);
      }
      Cholesky.require(matrix, z.width());
      Cholesky.solve(matrix, z.width(), change);
      Arrays.setAll(coefficients, j -> coefficients[j] + change[j]);
      largest = Arrays.stream(change).map(Math::abs).max().orElse(0);
    }
    return IntStream.range(0, data.rows())
        .mapToDouble(row -> Math.exp(z.dot(row, coefficients)))
        .toArray();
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
