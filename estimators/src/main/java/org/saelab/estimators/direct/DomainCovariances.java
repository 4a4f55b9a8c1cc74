package org.saelab.estimators.direct;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.saelab.population.Indices;
import org.saelab.sampling.replicate.Clusters;

/**
 * The covariances between different domains' direct estimates of one variable, by linearisation:
 *
 * <pre>Cov(d, e) = Σ_h (1 − f_h) n_h / (n_h − 1) [Σ_p z_pd z_pe − Z_hd Z_he / n_h]</pre>
 *
 * <p>Stratum h has n_h PSUs and the sampling fraction f_h. z_pd is PSU p's total of domain d's
 * linearised values, which are w y for a total and w (y − R x) / Σ w x for a ratio R, and Z_hd is
 * their sum. A stratum with one PSU adds its uncentred product, under {@link
 * DomainEstimator.LonePsu#ADJUST}, and nothing otherwise.
 */
public final class DomainCovariances {
  private DomainCovariances() {}

  /** Returns the row-major matrix of some sampled domains, for the estimator's first variable. */
  public static double[] matrix(
      DomainEstimator estimator, Clusters clusters, DomainEstimator.LonePsu policy, int[] domains) {
    int size = domains.length;
    List<Map<Integer, Double>> byPsu = psuTotals(estimator, clusters, domains);
    double[] matrix = new double[size * size];
    for (int h = 0; h < clusters.strata(); h++) {
      int n = clusters.members(h).length;
      boolean addsNothing = n == 1 && policy != DomainEstimator.LonePsu.ADJUST;
      double factor = addsNothing ? 0 : clusters.unsampledShare(h) * n / Math.max(1, n - 1);
      Map<Integer, Double> stratum = new TreeMap<>();
      for (int psu : clusters.members(h)) {
        addProducts(matrix, size, byPsu.get(psu), factor);
        byPsu.get(psu).forEach((place, total) -> stratum.merge(place, total, Double::sum));
      }
      if (n > 1) {
        addProducts(matrix, size, stratum, -factor / n);
      }
    }
    return matrix;
  }

  /** Returns each PSU's z, by the domain's place among the wanted ones. */
  private static List<Map<Integer, Double>> psuTotals(
      DomainEstimator estimator, Clusters clusters, int[] domains) {
    double[] weights = estimator.weights();
    double[] y = estimator.y()[0];
    double[] x = estimator.x();
    int[][] members = Indices.byCode(estimator.domains(), estimator.domainCount());
    List<Map<Integer, Double>> byPsu = new ArrayList<>();
    for (int psu = 0; psu < clusters.count(); psu++) {
      byPsu.add(new TreeMap<>());
    }
    for (int place = 0; place < domains.length; place++) {
      int[] units = members[domains[place]];
      double numerator = 0;
      double denominator = 0;
      for (int unit : units) {
        numerator += weights[unit] * y[unit];
        denominator += x == null ? 0 : weights[unit] * x[unit];
      }
      for (int unit : units) {
        double value =
            x == null ? y[unit] : (y[unit] - numerator / denominator * x[unit]) / denominator;
        byPsu.get(clusters.of(unit)).merge(place, weights[unit] * value, Double::sum);
      }
    }
    return byPsu;
  }

  private static void addProducts(
      double[] matrix, int size, Map<Integer, Double> z, double factor) {
    for (Map.Entry<Integer, Double> first : z.entrySet()) {
      for (Map.Entry<Integer, Double> second : z.entrySet()) {
        matrix[first.getKey() * size + second.getKey()] +=
            factor * (first.getValue() * second.getValue());
      }
    }
  }
}
