package org.saelab.analysis.estimate.covariates;

import java.util.Arrays;

/** Tells a covariate in another unit from one whose large values a design has favoured. */
public final class SizeBias {
  /** The range of fewer sampled units says little of the population's. */
  public static final int ENOUGH_UNITS = 15;

  private SizeBias() {}

  /**
   * Tells whether positive values are far larger than even a sample with probabilities in
   * proportion to them would have. That sample's mean is 1 + CV² times the population's.
   */
  public static boolean isExceeded(double[] positive, double populationMean) {
    if (positive.length < ENOUGH_UNITS) {
      return false;
    }
    double[] sorted = Arrays.stream(positive).sorted().toArray();
    double mean = Arrays.stream(sorted).average().orElseThrow();
    double cv = sd(sorted, mean) / mean;
    return mean > 4 * (1 + cv * cv) * populationMean
        && sorted[sorted.length / 4] > 4 * populationMean;
  }

  public static double sd(double[] values, double mean) {
    return Math.sqrt(
        Arrays.stream(values)
            .map(value -> (value - mean) * (value - mean))
            .average()
            .orElseThrow());
  }
}
