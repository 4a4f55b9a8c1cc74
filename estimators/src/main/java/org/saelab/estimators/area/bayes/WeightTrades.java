package org.saelab.estimators.area.bayes;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Variates;

/**
 * Moves weight between two clusters with the labels summed out. Given the labels, the size of a
 * cluster that overlaps another would change by only a few domains in a sweep. The sum of the two g
 * is kept and the log of their ratio takes a step, under the density
 *
 * <pre>Π_k g_k^(α / K) × Π_i Σ_k g_k × (the likelihood of domain i in cluster k)</pre>
 */
final class WeightTrades {
  private static final double STEP = 2.5;

  private final double leastLogWeight;
  private final Variates variates;
  private final LogProduct logs = new LogProduct();
  private double[] totals;
  private double[] proposed;
  private final double[] ratios;

  /** A trade that would take a log g down to the given limit is refused. */
  WeightTrades(int domains, double leastLogWeight, Variates variates) {
    this.leastLogWeight = leastLogWeight;
    this.variates = variates;
    totals = new double[domains];
    proposed = new double[domains];
    ratios = new double[domains];
  }

  /** Trades among the first few clusters, whose terms, by cluster and domain, include their g. */
  void update(int count, double[] logWeights, double[][] terms, double shape) {
    if (count < 2) {
      return;
    }
    Arrays.fill(totals, 0);
    for (int k = 0; k < count; k++) {
      ArrayMaths.add(totals, 1, terms[k]);
    }
    for (int trade = 0; trade < count - 1; trade++) {
      int first = variates.below(count);
      int second = (first + 1 + variates.below(count - 1)) % count;
      double jump = STEP * variates.step();
      double odds = FastMaths.exp(logWeights[first] - logWeights[second]);
      double lift = FastMaths.exp(jump);
      double shrink = (1 + odds) / (1 + odds * lift);
      double logShrink = FastMaths.log(shrink);
      boolean staysOpen =
          logWeights[first] + logShrink + jump > leastLogWeight
              && logWeights[second] + logShrink > leastLogWeight;
      if (staysOpen
          && variates.accepts(
              shape * (2 * logShrink + jump)
                  + gain(terms[first], shrink * lift - 1, terms[second], shrink - 1))) {
        logWeights[first] += logShrink + jump;
        logWeights[second] += logShrink;
        scale(terms[first], shrink * lift);
        scale(terms[second], shrink);
        double[] old = totals;
        totals = proposed;
        proposed = old;
      }
    }
  }

  /**
   * Returns the gain in log likelihood if two clusters' terms grow by some shares of themselves.
   */
  private double gain(double[] first, double firstGrowth, double[] second, double secondGrowth) {
    double[] before = totals;
    double[] after = proposed;
    for (int i = 0; i < before.length; i++) {
      after[i] = before[i] + firstGrowth * first[i] + secondGrowth * second[i];
      ratios[i] = after[i] / before[i];
    }
    return logs.of(ratios);
  }

  private void scale(double[] terms, double factor) {
    for (int i = 0; i < ratios.length; i++) {
      terms[i] *= factor;
    }
  }
}
