package org.saelab.estimators.count;

import java.util.Arrays;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Variates;

/**
 * Moves domains that precise benchmarks hold still. Each is paired at random with one that shares
 * its benchmarks, and log(θ₁ / θ₂) takes a step with θ₁ + θ₂ held. The Jacobian is 1, and no
 * benchmark changes.
 */
final class Trades {
  private final Areas areas;
  private final Rates rates;
  private final Variates variates;

  /** The domains, shuffled within their groups. */
  private final int[] order;

  /** The places in the order at which pairs begin. */
  private final int[] pairs;

  Trades(Areas areas, Rates rates, Variates variates) {
    this.areas = areas;
    this.rates = rates;
    this.variates = variates;
    order = new int[areas.layout.domains];
    Arrays.setAll(order, d -> d);
    pairs = new int[order.length / 2];
  }

  void update() {
    rates.keepAll();
    int count = 0;
    for (int t = 0; t < areas.layout.periods; t++) {
      for (Layout.Group group : areas.layout.groups(t)) {
        shuffle(group);
        for (int i = group.from(); i + 1 < group.to(); i += 2) {
          propose(order[i], order[i + 1]);
          pairs[count++] = i;
        }
      }
    }
    rates.tryEach();
    for (int pair = 0; pair < count; pair++) {
      int first = order[pairs[pair]];
      int second = order[pairs[pair] + 1];
      if (variates.accepts(rates.change[first] + rates.change[second])) {
        rates.accept(first);
        rates.accept(second);
      }
    }
  }

  private void shuffle(Layout.Group group) {
    for (int i = group.from() + 1; i < group.to(); i++) {
      int other = group.from() + variates.below(i - group.from() + 1);
      int moved = order[i];
      order[i] = order[other];
      order[other] = moved;
    }
  }

  private void propose(int first, int second) {
    double[] sd = rates.now.sd;
    double spread = Math.sqrt(sd[first] * sd[first] + sd[second] * sd[second]);
    double logOdds =
        areas.now.logTheta[first] - areas.now.logTheta[second] + 2 * spread * variates.step();
    double total = areas.now.theta[first] + areas.now.theta[second];
    double logRest = FastMaths.log(total / (1 + FastMaths.exp(logOdds)));
    rates.next.score[first] = (logRest + logOdds - rates.now.mean[first]) / sd[first];
    rates.next.score[second] = (logRest - rates.now.mean[second]) / sd[second];
  }
}
