package org.saelab.estimators.survey;

import java.util.Arrays;

/**
 * Direct estimates of one or more variables, by domain.
 *
 * @param values by domain, then variable; NaN where there is none
 * @param covariances by domain, a row-major matrix over the variables
 * @param sizes the units with a positive weight
 * @param effectiveSizes (Σ w)² / Σ w²
 * @param emptyReplicates the replicates that were left out of a variance, having no weight in the
 *     domain
 */
public record DomainEstimates(
    double[][] values,
    double[][] covariances,
    double[] sizes,
    double[] effectiveSizes,
    double[] emptyReplicates) {
  public int variables() {
    return values[0].length;
  }

  public double variance(int domain, int variable) {
    return covariances[domain][variable * (variables() + 1)];
  }

  /** Returns a variance, or NaN if it is zero or rounding error. */
  public double usableVariance(int domain, int variable) {
    return DirectEstimates.usable(variance(domain, variable), values[domain][variable]);
  }

  public DomainEstimates withCovariances(double[][] others) {
    return new DomainEstimates(values, others, sizes, effectiveSizes, emptyReplicates);
  }

  public DomainEstimates withValues(double[][] others) {
    return new DomainEstimates(others, covariances, sizes, effectiveSizes, emptyReplicates);
  }

  /** Returns log Ŷ, with covariances Cov / (Ŷ_a Ŷ_b). */
  public DomainEstimates logged() {
    double[][] logs =
        Arrays.stream(values)
            .map(row -> Arrays.stream(row).map(Math::log).toArray())
            .toArray(double[][]::new);
    return new DomainEstimates(
        logs, timesProducts(covariances, -1), sizes, effectiveSizes, emptyReplicates);
  }

  /** Multiplies each covariance by a power of Ŷ_a Ŷ_b. */
  public double[][] timesProducts(double[][] matrices, int power) {
    int m = variables();
    double[][] scaled = new double[values.length][m * m];
    for (int d = 0; d < values.length; d++) {
      for (int a = 0; a < m; a++) {
        for (int b = 0; b < m; b++) {
          scaled[d][a * m + b] =
              matrices[d][a * m + b] * Math.pow(values[d][a] * values[d][b], power);
        }
      }
    }
    return scaled;
  }
}
