package org.saelab.studies.papers.aspep.totals;

import org.saelab.population.census.ClusterRows;
import org.saelab.sampling.Sample;
import org.saelab.sampling.replicate.ReplicateWeights;

/**
 * The BRR variance of Horvitz-Thompson totals. Under full balance it is exactly the sum over pairs
 * of units of their squared contrast, so no replicate need be formed. Each pair gets the mean of
 * its units' finite-population factors 1 − 1/w, and certainties add nothing.
 */
public record HalfSampleVariance(ClusterRows rows) {
  public double[] estimate(Sample sample) {
    double[] variances = new double[rows.cellCount()];
    double[] contrasts = new double[variances.length];
    for (int h = 0; h < sample.strata(); h++) {
      int start = sample.start(h);
      int n = sample.end(h) - start;
      for (int first = 0; first + 1 < n; first += 2) {
        int end = n - first == 3 ? n : first + 2;
        double factor = 0;
        for (int i = first; i < end; i++) {
          rows.addTo(
              contrasts,
              sample.unit(start + i),
              ReplicateWeights.loading(i, n) * sample.weight(start + i));
          factor += (1 - 1 / sample.weight(start + i)) / (end - first);
        }
        for (int i = first; i < end; i++) {
          drain(sample.unit(start + i), factor, contrasts, variances);
        }
      }
    }
    return variances;
  }

  private void drain(int unit, double factor, double[] contrasts, double[] variances) {
    for (int row = rows.start(unit); row < rows.start(unit + 1); row++) {
      for (int cell = rows.firstCell(row); cell < rows.firstCell(row) + ClusterRows.WIDTH; cell++) {
        variances[cell] += factor * contrasts[cell] * contrasts[cell];
        contrasts[cell] = 0;
      }
    }
  }
}
