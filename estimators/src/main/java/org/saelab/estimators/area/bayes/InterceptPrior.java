package org.saelab.estimators.area.bayes;

import java.util.Arrays;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Densities;
import org.saelab.estimators.mcmc.Variates;

/**
 * The prior of a cluster's μ given other clusters, which is Student's, as their precision λ ~
 * Gamma(1, 1) is integrated out. Given λ, a far cluster could be born only while λ happened to be
 * tiny.
 */
final class InterceptPrior {
  private final Variates variates;

  /** By the number of other clusters: log Γ(s + ½) − log Γ(s), for λ's shape s. */
  private final double[] logNormalisers;

  private int others;
  private double rate;

  InterceptPrior(int clusters, Variates variates) {
    this.variates = variates;
    logNormalisers = new double[clusters + 1];
    Arrays.setAll(
        logNormalisers,
        count -> Densities.logGamma(1.5 + count / 2.0) - Densities.logGamma(1 + count / 2.0));
  }

  /** Takes the number of other clusters, and the sum of their μ². */
  void condition(int count, double squares) {
    others = count;
    rate = 1 + squares / 2;
  }

  /** Conditions on the clusters in use, but for one; −1 leaves none out. */
  void conditionOnOccupied(Memberships members, int leftOut) {
    int count = 0;
    double squares = 0;
    for (int place = 0; place < members.occupied; place++) {
      int k = members.order[place];
      if (k != leftOut) {
        count++;
        squares += members.intercepts[k] * members.intercepts[k];
      }
    }
    condition(count, squares);
  }

  double drawPrecision() {
    return variates.gamma(1 + others / 2.0) / rate;
  }

  /** Leaves out the factor 1 / √(2 π). */
  double logDensity(double mu) {
    double shape = 1 + others / 2.0;
    return logNormalisers[others]
        + shape * FastMaths.log(rate)
        - (shape + 0.5) * FastMaths.log(rate + 0.5 * mu * mu);
  }
}
