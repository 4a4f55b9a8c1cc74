package org.saelab.estimators.area.multivariate;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.saelab.core.Workers;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Diagnostics;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.mcmc.Posterior;
import org.saelab.estimators.mcmc.Variates;

/**
 * A fitted multivariate model. Domains without a sample are predicted from the draws of B and Σ,
 * once for each pattern of covariates; no draws of theirs are stored.
 */
public final class MultivariateFit {
  final MultivariateModel model;

  /** The draws of each coefficient, and then of each entry of Σ's Cholesky factor. */
  private final double[][] parameters;

  private final Posterior posterior;
  private final long seed;

  public MultivariateFit(MultivariateModel model, ChainPlan plan, UniformRandomProvider random) {
    this.model = model;
    posterior = Posterior.sample(model, plan, random);
    parameters =
        IntStream.range(0, model.m * (model.x.width() + model.m))
            .mapToObj(j -> posterior.draws(model.internal() + j))
            .toArray(double[][]::new);
    seed = random.nextLong();
  }

  public Posterior posterior() {
    return posterior;
  }

  public MultivariateData data() {
    return model.data;
  }

  /**
   * Returns the predictive draws of a variable in a domain, which are the same at every call.
   *
   * @param twin the domain's number, from 0, among those of its pattern. They share the draws of B
   *     and Σ, and each has effects of its own.
   */
  public double[] predictiveDraws(int pattern, int twin, int variable) {
    long domain = ((long) twin << Integer.SIZE) + pattern + 1;
    Variates variates =
        new Variates(RandomSource.SPLIT_MIX_64.create(seed ^ (0x2545f4914f6cdd1dL * domain)));
    double[] draws = means(pattern, variable);
    for (int b = 0; b <= variable; b++) {
      double[] root = root(variable, b);
      Arrays.setAll(draws, t -> draws[t] + root[t] * variates.normal());
    }
    Arrays.setAll(
        draws,
        t ->
            model.options.exponentiated()
                ? Math.exp(model.scalings[variable].restore(draws[t]))
                : model.scalings[variable].restore(draws[t]));
    return draws;
  }

  /** Summarises the predictions of the wanted patterns, at pattern × m + variable. */
  public Map<Integer, Marginal> predict(int[] patterns) {
    ChainPlan plan = posterior.plan();
    Map<Integer, Marginal> predictions = new ConcurrentHashMap<>();
    Workers.forEachIndex(
        plan.threads(),
        plan.threads(),
        thread -> {
          Diagnostics diagnostics =
              new Diagnostics(plan.chains(), posterior.length(), plan.strict());
          for (int p = thread; p < patterns.length; p += plan.threads()) {
            for (int a = 0; a < model.m; a++) {
              predictions.put(
                  patterns[p] * model.m + a,
                  diagnostics.of(predictiveDraws(patterns[p], /* twin= */ 0, a)));
            }
          }
        });
    return predictions;
  }

  /** Returns the draws of x'β at a pattern, standardised. */
  double[] means(int pattern, int variable) {
    double[] means = new double[parameters[0].length];
    for (int j = 0; j < model.x.width(); j++) {
      double value = model.x.get(pattern, j);
      if (value != 0) {
        ArrayMaths.add(means, value, parameters[variable * model.x.width() + j]);
      }
    }
    return means;
  }

  double[] root(int row, int column) {
    return parameters[model.m * model.x.width() + row * model.m + column];
  }
}
