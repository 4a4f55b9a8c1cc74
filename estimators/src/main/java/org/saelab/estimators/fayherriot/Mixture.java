package org.saelab.estimators.fayherriot;

import org.saelab.estimators.internal.fast.FastMaths;
import org.saelab.estimators.mcmc.Densities;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/**
 * Updates FHSC's clusters, with θ and the Dirichlet(α / K) weights integrated out. The empty
 * clusters are alike, so one fresh draw from the prior stands for them all (Neal 2000, algorithm
 * 8).
 */
final class Mixture {
  double concentration = 1;

  private final Memberships members;
  private final Variates variates;
  private final Tuning.Step step;
  private final double[] weights;

  Mixture(Memberships members, Tuning tuning) {
    this.members = members;
    variates = tuning.variates();
    step = tuning.step(1.5);
    weights = new double[members.sizes.length];
    for (int i = 0; i < members.labels.length; i++) {
      members.leave(i);
      members.join(i, variates.below(Math.min(3, weights.length)));
    }
  }

  void update(LinkingModel linking, VarianceModel varianceModel) {
    double priorSd = 1 / Math.sqrt(linking.interceptPrecision);
    for (int i = 0; i < members.labels.length; i++) {
      members.leave(i);
      // A domain that was alone leaves its cluster first among the empty ones, and it is the
      // candidate.
      if (members.sizes[members.labels[i]] > 0 && members.occupied < weights.length) {
        members.intercepts[members.order[members.occupied]] = priorSd * variates.normal();
        members.scales[members.order[members.occupied]] = variates.exponential();
      }
      members.join(
          i,
          choose(
              linking.residuals[i],
              0.5 / (linking.variance + varianceModel.samplingVariances[i]),
              varianceModel.factors[i] / varianceModel.samplingVariances[i]));
    }
    updateConcentration();
  }

  void updateConcentration() {
    double proposed = concentration * step.factor();
    if (step.accepts(logDensity(proposed) - logDensity(concentration))) {
      concentration = proposed;
    }
  }

  private int choose(double residual, double halfPrecision, double load) {
    int candidates = Math.min(members.occupied + 1, weights.length);
    double share = concentration / weights.length;
    double least = Double.POSITIVE_INFINITY;
    for (int place = 0; place < candidates; place++) {
      int k = members.order[place];
      double distance = residual - members.intercepts[k];
      weights[place] = halfPrecision * distance * distance + members.scales[k] * load;
      least = weights[place] < least ? weights[place] : least;
    }
    double total = 0;
    for (int place = 0; place < candidates; place++) {
      int k = members.order[place];
      double prior =
          place < members.occupied
              ? members.sizes[k] + share
              : (weights.length - members.occupied) * share;
      total +=
          prior * members.scales[k] * members.scales[k] * FastMaths.exp(least - weights[place]);
      weights[place] = total;
    }
    double point = total * variates.uniform();
    int chosen = 0;
    for (int place = 0; place < candidates - 1; place++) {
      chosen += weights[place] <= point ? 1 : 0;
    }
    return members.order[chosen];
  }

  /** Draws the cluster of a domain without a sample. */
  int predict() {
    int domains = members.labels.length;
    return variates.uniform() * (domains + concentration) < domains
        ? members.labels[variates.below(domains)]
        : variates.below(weights.length);
  }

  /** The density of log α, whose prior is Gamma(1, 1). */
  private double logDensity(double alpha) {
    double share = alpha / weights.length;
    double sum =
        FastMaths.log(alpha)
            - alpha
            + Densities.logGamma(alpha)
            - Densities.logGamma(alpha + members.labels.length)
            - members.occupied * Densities.logGamma(share);
    for (int place = 0; place < members.occupied; place++) {
      sum += Densities.logGamma(members.sizes[members.order[place]] + share);
    }
    return sum;
  }
}
