package org.saelab.estimators.direct;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.saelab.population.Indices;
import org.saelab.population.InputException;
import org.saelab.sampling.replicate.Clusters;
import org.saelab.sampling.replicate.ReplicateWeights;

/**
 * Totals Σ w y, or ratios Σ w y / Σ w x, by domain. A mean is the ratio to x = 1. Units outside a
 * domain stay in the design, as zeros.
 *
 * @param y by variable, then unit
 * @param x the denominator, or null for totals
 * @param domains each unit's domain
 */
public record DomainEstimator(
    double[] weights, double[][] y, double @Nullable [] x, int[] domains, int domainCount) {
  /**
   * What a stratum with one PSU adds to a variance; the names of R's survey package differ only in
   * spelling.
   */
  public enum LonePsu {
    /** It is refused. */
    FAIL,
    /** Nothing, as for a certainty. */
    CERTAIN,
    /** The average of the other strata. */
    AVERAGE,
    /** Its squared total, which errs on the large side. */
    ADJUST,
    /** Its squared distance from the mean PSU total of the strata that the domain touches. */
    GRAND_MEAN
  }

  /** Estimates, with variances centred on the full-sample estimate. */
  public DomainEstimates replicated(ReplicateWeights replicates) {
    DomainEstimates estimates = start();
    int m = y.length;
    for (int r = 0; r < replicates.count(); r++) {
      double[] sums = sums(replicates.weights().apply(r));
      double scale = replicates.scale().applyAsDouble(r);
      for (int d = 0; d < domainCount; d++) {
        if (x != null && sums[d * (m + 1) + m] == 0) {
          estimates.emptyReplicates()[d]++;
          continue;
        }
        for (int a = 0; a < m; a++) {
          double gap = scale * (value(sums, d, a) - estimates.values()[d][a]);
          for (int b = 0; b < m; b++) {
            estimates.covariances()[d][a * m + b] +=
                gap * (value(sums, d, b) - estimates.values()[d][b]);
          }
        }
      }
    }
    return estimates;
  }

  /**
   * Estimates, with variances Σ_h (1 − f) n / (n − 1) Σ_p (z_p − z̄)² of the PSU totals z of the
   * linearised values.
   */
  public DomainEstimates linearised(Clusters clusters, LonePsu policy) {
    for (int h = 0; policy == LonePsu.FAIL && h < clusters.strata(); h++) {
      if (clusters.isLone(h)) {
        throw new InputException(
            "stratum number " + h + " has only one PSU, so it has no variance.");
      }
    }
    DomainEstimates estimates = start();
    double[] sums = sums(weights);
    int[][] units = Indices.byCode(domains, domainCount);
    for (int d = 0; d < domainCount; d++) {
      Map<Integer, Map<Integer, double[]>> totals = new TreeMap<>();
      for (int unit : units[d]) {
        double[] z =
            totals
                .computeIfAbsent(clusters.stratum(clusters.of(unit)), h -> new TreeMap<>())
                .computeIfAbsent(clusters.of(unit), psu -> new double[y.length]);
        for (int a = 0; a < z.length; a++) {
          z[a] +=
              weights[unit]
                  * (x == null
                      ? y[a][unit]
                      : (y[a][unit] - estimates.values()[d][a] * x[unit])
                          / sums[d * (y.length + 1) + y.length]);
        }
      }
      if (policy == LonePsu.GRAND_MEAN) {
        centreLonePsus(totals, clusters);
      }
      double[] covariance = estimates.covariances()[d];
      boolean loneCounts = policy == LonePsu.ADJUST || policy == LonePsu.GRAND_MEAN;
      totals.forEach(
          (h, psus) ->
              addStratum(
                  covariance,
                  psus.values(),
                  clusters.members(h).length,
                  clusters.isLone(h) && !loneCounts ? 0 : clusters.unsampledShare(h)));
      double lone =
          policy == LonePsu.AVERAGE
              ? (double) totals.keySet().stream().filter(clusters::isLone).count()
              : 0;
      Arrays.setAll(covariance, at -> covariance[at] * totals.size() / (totals.size() - lone));
    }
    return estimates;
  }

  private void centreLonePsus(Map<Integer, Map<Integer, double[]>> totals, Clusters clusters) {
    double count = totals.keySet().stream().mapToInt(h -> clusters.members(h).length).sum();
    double[] mean = new double[y.length];
    for (Map<Integer, double[]> psus : totals.values()) {
      psus.values().forEach(z -> Arrays.setAll(mean, a -> mean[a] + z[a] / count));
    }
    totals.forEach(
        (h, psus) -> {
          if (clusters.isLone(h)) {
            psus.values().forEach(z -> Arrays.setAll(z, a -> z[a] - mean[a]));
          }
        });
  }

  private void addStratum(double[] covariance, Collection<double[]> totals, int n, double share) {
    int m = y.length;
    double[] mean = new double[m];
    totals.forEach(z -> Arrays.setAll(mean, a -> n == 1 ? 0 : mean[a] + z[a] / n));
    for (int at = 0; at < covariance.length; at++) {
      double sum = (n - totals.size()) * mean[at / m] * mean[at % m];
      for (double[] z : totals) {
        sum += (z[at / m] - mean[at / m]) * (z[at % m] - mean[at % m]);
      }
      covariance[at] += share * n / Math.max(1, n - 1) * sum;
    }
  }

  private DomainEstimates start() {
    double[] sums = sums(weights);
    DomainEstimates estimates =
        new DomainEstimates(
            new double[domainCount][y.length],
            new double[domainCount][y.length * y.length],
            new double[domainCount],
            new double[domainCount],
            new double[domainCount]);
    double[] totals = new double[domainCount];
    double[] squares = new double[domainCount];
    for (int unit = 0; unit < weights.length; unit++) {
      estimates.sizes()[domains[unit]] += weights[unit] > 0 ? 1 : 0;
      totals[domains[unit]] += weights[unit];
      squares[domains[unit]] += weights[unit] * weights[unit];
    }
    for (int d = 0; d < domainCount; d++) {
      estimates.effectiveSizes()[d] = squares[d] > 0 ? totals[d] * totals[d] / squares[d] : 0;
      for (int a = 0; a < y.length; a++) {
        estimates.values()[d][a] = value(sums, d, a);
      }
    }
    return estimates;
  }

  /** By domain: each Σ w y, and then Σ w x. */
  private double[] sums(double[] w) {
    int width = y.length + 1;
    double[] sums = new double[domainCount * width];
    for (int a = 0; a < width; a++) {
      double[] column = a < y.length ? y[a] : x;
      for (int unit = 0; column != null && unit < w.length; unit++) {
        sums[domains[unit] * width + a] += w[unit] * column[unit];
      }
    }
    return sums;
  }

  private double value(double[] sums, int domain, int variable) {
    double denominator = x == null ? 1 : sums[domain * (y.length + 1) + y.length];
    return denominator == 0 ? Double.NaN : sums[domain * (y.length + 1) + variable] / denominator;
  }
}
