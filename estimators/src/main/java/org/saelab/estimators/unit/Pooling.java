package org.saelab.estimators.unit;

import org.saelab.estimators.unit.NestedErrorFit.Variances;

/**
 * How the means of a domain's groups are pooled into one. A group of effective size n has the
 * precision τ = n / (1 + n σv² / σe²), in units of 1 / σe². Its mass ω is τ W / n, which is τ
 * itself without weights.
 *
 * @param shares each group's ω / Σ ω
 * @param mass Σ ω
 * @param size 1 / Σ (share² / τ), the independent units that would give as precise a mean
 * @param shrinkage γ = size σu² / (size σu² + σe²)
 */
record Pooling(double[] shares, double mass, double size, double shrinkage) {
  /** Pools by the masses, which stand for the population. */
  static Pooling byWeight(GroupSums groups, int domain, Variances variances) {
    return of(groups, domain, variances, groups.weightSums);
  }

  /** Pools by the precisions, as the likelihood does. */
  static Pooling byPrecision(GroupSums groups, int domain, Variances variances) {
    return of(groups, domain, variances, groups.sizes);
  }

  private static Pooling of(GroupSums groups, int domain, Variances variances, double[] amounts) {
    int[] own = groups.ofDomain[domain];
    double[] shares = new double[own.length];
    double mass = 0;
    double squares = 0;
    double precision = 0;
    for (int i = 0; i < own.length; i++) {
      double inflation = 1 + groups.sizes[own[i]] * variances.clusters() / variances.units();
      precision = groups.sizes[own[i]] / inflation;
      shares[i] = amounts[own[i]] / inflation;
      mass += shares[i];
      squares += shares[i] * shares[i] / precision;
    }
    for (int i = 0; i < own.length; i++) {
      shares[i] /= mass;
    }
    double size = own.length <= 1 ? precision : mass * mass / squares;
    double between = size * variances.domains();
    return new Pooling(shares, mass, size, between / (between + variances.units()));
  }
}
