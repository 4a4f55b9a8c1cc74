package org.saelab.estimators.area.bayes;

import java.util.Map;
import java.util.TreeMap;
import org.saelab.estimators.algebra.Sums;
import org.saelab.estimators.algebra.batch.BatchMaths;
import org.saelab.estimators.mcmc.Densities;

/**
 * The likelihood of the shape a, where v ~ Gamma(k, mean σ²) with k = a n* / 2, and σ² ~ IG(own,
 * rate) is integrated out. Each domain with a variance adds
 *
 * <pre>log Γ(k + own) − log Γ(k) − own log k − (k + own) log(1 + rate / (k v))</pre>
 */
final class ShapeDensity {
  private final double[] halfSizes;

  /** Each 1 / (v n* / 2), or 0 without a variance. */
  private final double[] inverses;

  /** The distinct n* / 2, and how many domains have each. */
  private final double[] distinct;

  private final int[] counts;
  private final double[] powers;
  private final double[] logs;

  /** The last two values of a, with their terms in the gamma function, which are dear. */
  private final double[] knownShapes = {Double.NaN, Double.NaN};

  private final double[] knownTerms = new double[2];

  ShapeDensity(double[] halfSizes, double[] estimatedVariances) {
    this.halfSizes = halfSizes;
    inverses = new double[halfSizes.length];
    Map<Double, Integer> tally = new TreeMap<>();
    for (int i = 0; i < halfSizes.length; i++) {
      if (halfSizes[i] > 0) {
        inverses[i] = 1 / (halfSizes[i] * estimatedVariances[i]);
        tally.merge(halfSizes[i], 1, Integer::sum);
      }
    }
    distinct = tally.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    counts = tally.values().stream().mapToInt(Integer::intValue).toArray();
    powers = new double[halfSizes.length];
    logs = BatchMaths.array(halfSizes.length);
  }

  /** Returns the gain in log likelihood from one a to another. Own is 2 or 2½ at every call. */
  double logRatio(double from, double to, double own, double[] rates) {
    if (from != knownShapes[0]) {
      knownTerms[0] = from == knownShapes[1] ? knownTerms[1] : gammaTerms(from, own);
    }
    knownTerms[1] = gammaTerms(to, own);
    knownShapes[0] = from;
    knownShapes[1] = to;
    return knownTerms[1] - knownTerms[0] - rateTerms(to, own, rates) + rateTerms(from, own, rates);
  }

  private double gammaTerms(double a, double own) {
    double sum = 0;
    for (int run = 0; run < distinct.length; run++) {
      sum += counts[run] * Densities.logRisingOverPower(a * distinct[run], own > 2);
    }
    return sum;
  }

  private double rateTerms(double a, double own, double[] rates) {
    double inverse = 1 / a;
    for (int i = 0; i < powers.length; i++) {
      logs[i] = inverse * rates[i] * inverses[i];
      powers[i] = a * halfSizes[i] + own;
    }
    BatchMaths.log1p(logs, logs, 0, powers.length);
    return Sums.ofProducts(powers, logs);
  }

  /** Returns the part of the v's log density, given the σ², that depends on a alone. */
  double logGammaNormalisers(double a) {
    double sum = 0;
    for (int run = 0; run < distinct.length; run++) {
      sum += counts[run] * Densities.gammaShape(a * distinct[run]);
    }
    return sum;
  }
}
