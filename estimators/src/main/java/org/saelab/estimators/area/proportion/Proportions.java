package org.saelab.estimators.area.proportion;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.survey.variance.PooledDesignEffect;
import org.saelab.estimators.survey.variance.SampleFacts;

/**
 * Direct estimates of proportions, with their covariates.
 *
 * @param shares each within [0, 1], or NaN for an unsampled area
 * @param sizes the effective sample sizes, positive wherever there is a share. Only the logit scale
 *     allows NaN there, and predicts such a row.
 * @param variances those of the shares, or NaN; they serve to pool the design effect
 * @param base what the estimates were given out of, and the answer is wanted out of: 1 or 100
 */
public record Proportions(
    double[] shares, double[] sizes, double[] variances, DesignMatrix covariates, double base) {
  public Proportions(double[] shares, double[] sizes, double[] variances, DesignMatrix covariates) {
    this(shares, sizes, variances, covariates, 1);
  }

  /**
   * Returns these proportions with the sizes of a {@link PooledDesignEffect}, if enough of them
   * have a variance. No domain counts for more than its own units.
   */
  public Optional<Proportions> withPooledSizes(SampleFacts facts) {
    long usable =
        Arrays.stream(sampled())
            .filter(row -> variances[row] > 0 && facts.degreesOf(row) > 0)
            .count();
    if (usable < PooledDesignEffect.FEWEST_VARIANCES) {
      return Optional.empty();
    }
    double[] pooled = PooledDesignEffect.effectiveSizes(shares, variances, facts);
    for (int row = 0; row < pooled.length; row++) {
      if (!(pooled[row] > 0)) {
        pooled[row] = sizes[row];
      } else if (facts.sizes()[row] > 0) {
        pooled[row] = Math.min(pooled[row], facts.sizes()[row]);
      }
    }
    return Optional.of(new Proportions(shares, pooled, variances, covariates, base));
  }

  public int[] sampled() {
    return IntStream.range(0, shares.length).filter(row -> !Double.isNaN(shares[row])).toArray();
  }
}
