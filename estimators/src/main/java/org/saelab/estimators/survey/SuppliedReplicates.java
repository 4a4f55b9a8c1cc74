package org.saelab.estimators.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Variances Σ_r scale_r (θ_r − θ)² from replicate weights that come with the units. One pass over
 * the sample is enough, and only each domain's sums under each replicate are kept.
 *
 * @param scales gives the factor of each replicate's squared deviation, once the sample has been
 *     gone through; NaN for a column that turned out to be no replicate
 */
public record SuppliedReplicates(Supplier<double[]> scales) implements SurveyEstimates.Method {
  @Override
  public SurveyEstimates estimate(Units.Source sample, Products products) {
    List<DomainSums> sums = new ArrayList<>();
    // By domain: each variable's Σ w y under every replicate, and then those of Σ w x.
    List<double[][]> replicateSums = new ArrayList<>();
    sample.forEach(
        units -> {
          DomainSums.add(units, sums);
          while (replicateSums.size() < sums.size()) {
            replicateSums.add(new double[0][]);
          }
          add(units, replicateSums);
        });

    double[] factors = scales.get();
    int[] used =
        IntStream.range(0, factors.length).filter(r -> !Double.isNaN(factors[r])).toArray();
    SurveyEstimates estimates =
        SurveyEstimates.start(sums, products, DomainDesign.ofReplicates(sums, used.length));
    double[] totals = new double[products.variables() + 1];
    for (int domain = 0; domain < sums.size(); domain++) {
      double[][] ofDomain = replicateSums.get(domain);
      for (int r : used) {
        Arrays.setAll(totals, a -> ofDomain.length == 0 ? 0 : ofDomain[a][r]);
        estimates.addReplicate(domain, factors[r], totals);
      }
    }
    return estimates;
  }

  private static void add(Units units, List<double[][]> replicateSums) {
    double[][] y = units.y();
    double[] x = units.x();
    for (int unit = 0; unit < units.count(); unit++) {
      int domain = units.domains()[unit];
      if (domain == Units.NONE) {
        continue;
      }
      double[] weights = units.replicates()[unit];
      if (replicateSums.get(domain).length == 0) {
        replicateSums.set(domain, new double[y.length + 1][weights.length]);
      }
      double[][] sums = replicateSums.get(domain);
      for (int a = 0; a < y.length; a++) {
        addMultiple(sums[a], y[a][unit], weights);
      }
      if (x != null) {
        addMultiple(sums[y.length], x[unit], weights);
      }
    }
  }

  private static void addMultiple(double[] sums, double value, double[] weights) {
    for (int r = 0; r < weights.length; r++) {
      sums[r] += weights[r] * value;
    }
  }
}
