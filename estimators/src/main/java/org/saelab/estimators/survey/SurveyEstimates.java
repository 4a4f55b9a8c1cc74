package org.saelab.estimators.survey;

import java.util.Arrays;
import java.util.List;
import org.saelab.sampling.replicate.ReplicateWeights;

/**
 * Estimates by domain, with their variances.
 *
 * @param covariances by domain, one for each of the products
 * @param emptyReplicates the replicates that were left out of a variance, having no weight in the
 *     domain
 */
public record SurveyEstimates(
    List<DomainSums> sums,
    Products products,
    double[][] covariances,
    double[] emptyReplicates,
    DomainDesign design) {
  /** A way to estimate variances. */
  public interface Method {
    SurveyEstimates estimate(Units.Source sample, Products products);
  }

  /** Returns estimates whose variances are yet to be added. */
  static SurveyEstimates start(List<DomainSums> sums, Products products, DomainDesign design) {
    int domains = sums.size();
    return new SurveyEstimates(
        sums, products, new double[domains][products.count()], new double[domains], design);
  }

  /**
   * Returns estimates whose variances come from replicate weights that are made one at a time.
   * Every unit must be in one of the domains.
   */
  public static SurveyEstimates replicated(
      Units units, int domainCount, ReplicateWeights replicates) {
    List<DomainSums> sums = DomainSums.of(units, domainCount);
    int m = units.y().length;
    SurveyEstimates estimates =
        start(sums, Products.all(m), DomainDesign.ofReplicates(sums, replicates.count()));
    int[] domains = units.domains();
    double[][] totals = new double[domainCount][m + 1];
    for (int r = 0; r < replicates.count(); r++) {
      double[] weights = replicates.weights().apply(r);
      for (int a = 0; a <= m; a++) {
        double[] column = a < m ? units.y()[a] : units.x();
        for (int unit = 0; column != null && unit < weights.length; unit++) {
          totals[domains[unit]][a] += weights[unit] * column[unit];
        }
      }
      double scale = replicates.scale().applyAsDouble(r);
      for (int domain = 0; domain < domainCount; domain++) {
        estimates.addReplicate(domain, scale, totals[domain]);
        Arrays.fill(totals[domain], 0);
      }
    }
    return estimates;
  }

  /**
   * Adds scale × (θ_r − θ)(θ_r − θ)' of one replicate.
   *
   * @param totals the replicate's Σ w y for each variable, and then Σ w x
   */
  void addReplicate(int domain, double scale, double[] totals) {
    DomainSums full = sums.get(domain);
    double[] gaps = new double[products.variables()];
    for (int a = 0; a < gaps.length; a++) {
      double value = full.value(totals[a], totals[gaps.length]);
      if (Double.isNaN(value)) {
        emptyReplicates[domain]++;
        return;
      }
      gaps[a] = value - full.estimate(a);
    }
    products.add(covariances[domain], scale, gaps);
  }

  /** Returns the estimates with each domain's covariances as a matrix. */
  public DomainEstimates asMatrices() {
    int m = products.variables();
    double[][] values = new double[sums.size()][m];
    double[][] matrices = new double[sums.size()][m * m];
    for (int domain = 0; domain < values.length; domain++) {
      Arrays.setAll(values[domain], sums.get(domain)::estimate);
      for (int pair = 0; pair < products.count(); pair++) {
        int a = products.first()[pair];
        int b = products.second()[pair];
        matrices[domain][a * m + b] = covariances[domain][pair];
        matrices[domain][b * m + a] = covariances[domain][pair];
      }
    }
    return new DomainEstimates(
        values,
        matrices,
        sums.stream().mapToDouble(DomainSums::size).toArray(),
        sums.stream().mapToDouble(DomainSums::kishSize).toArray(),
        emptyReplicates);
  }
}
