package org.saelab.estimators.area.pooled;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.mcmc.Posterior;

/**
 * The joint errors of a {@link FactorModel}'s targets, and of the domains that {@link
 * LogPredictions} predicts. Each draw takes a draw of the posterior, and gives each of those
 * domains θ = x'β + u + τ z with a z of its own. The z of a domain's variables are independent, as
 * the chain keeps only their sds.
 */
public final class PredictionErrors implements JointErrors {
  /** A prime. Steps of this length spread the first draws over all the chains. */
  private static final long STRIDE = 1_000_003;

  private final FactorModel model;
  private final Posterior posterior;
  private final List<FactorModel.Unsampled> domains;
  private final int[] places;
  private final LogPredictions[] predictions;

  /**
   * Prepares the draws.
   *
   * @param places where each error goes: those of the targets, and then each domain's variables
   */
  public PredictionErrors(
      FactorModel model, Posterior posterior, List<FactorModel.Unsampled> domains, int[] places) {
    this.model = model;
    this.posterior = posterior;
    this.domains = domains;
    this.places = places;
    predictions = new LogPredictions[model.width];
    Arrays.setAll(predictions, a -> new LogPredictions(model, posterior, a));
  }

  @Override
  public double[] draw(int number, UniformRandomProvider random) {
    JointErrors ofTargets = posterior.errors();
    int kept = (int) (number * STRIDE % ofTargets.mostDraws());
    double[] errors = new double[places.length];
    double[] sampled = ofTargets.draw(kept, random);
    for (int target = 0; target < sampled.length; target++) {
      errors[places[target]] = sampled[target];
    }
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    DesignMatrix patterns = model.data.patterns();
    for (int a = 0; a < model.width; a++) {
      int first = model.coefficientColumn(a);
      double[] beta = ArrayMaths.tabulate(patterns.width(), j -> posterior.draw(kept, first + j));
      double tau = posterior.draw(kept, model.tauColumn(a));
      for (int i = 0; i < domains.size(); i++) {
        int pattern = domains.get(i).pattern();
        int level = domains.get(i).level();
        double effect =
            model.factor.exists() ? posterior.draw(kept, model.effectColumn(a, level)) : 0;
        double theta = patterns.dot(pattern, beta) + effect + tau * normal.sample();
        double mean =
            Math.exp(
                predictions[a].mean(pattern, level) + predictions[a].variance(pattern, level) / 2);
        errors[places[sampled.length + i * model.width + a]] = mean - Math.exp(theta);
      }
    }
    return errors;
  }
}
