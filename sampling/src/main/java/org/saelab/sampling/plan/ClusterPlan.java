package org.saelab.sampling.plan;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.CombinationSampler;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.replicate.Clusters;

/**
 * Stratified two-stage sampling: PSUs without replacement, and then a simple random m of the M
 * units of each, or all where M is less. A unit of a PSU with weight w has the weight w M / m.
 *
 * <p>For variances, a stratum's sampling fraction f is the mean inclusion probability of its drawn
 * PSUs, and 1 among certainties. The first stage has the factor 1 − f, and the second f (1 − m /
 * M). That is exact for a simple random first stage, and an approximation for PPS.
 *
 * @param firstStage a design on the PSUs
 * @param members each PSU's units
 * @param take m
 */
public record ClusterPlan(StratifiedDesign firstStage, int[][] members, int take) {
  public StagedSample draw(UniformRandomProvider random) {
    UnitSample psus = UnitSample.draw(firstStage, random);
    int size = Arrays.stream(psus.units()).map(this::taken).sum();
    UnitSample entries = new UnitSample(new int[size], new double[size], new int[size]);
    int[] psuOfEntry = new int[size];
    int next = 0;
    for (int p = 0; p < psus.size(); p++) {
      int[] units = members[psus.units()[p]];
      int count = taken(psus.units()[p]);
      for (int place : new CombinationSampler(random, units.length, count).sample()) {
        entries.units()[next] = units[place];
        entries.weights()[next] = psus.weights()[p] * units.length / count;
        entries.strata()[next] = psus.strata()[p];
        psuOfEntry[next++] = p;
      }
    }
    double[] fractions = fractions(psus);
    Clusters between = new Clusters(psuOfEntry, entries.strata(), (h, n) -> fractions[h]);
    Clusters within =
        new Clusters(
            IntStream.range(0, size).toArray(),
            psuOfEntry,
            (p, m) -> (double) m / members[psus.units()[p]].length);
    return new StagedSample(entries, List.of(between, within));
  }

  private int taken(int psu) {
    return Math.min(take, members[psu].length);
  }

  private double[] fractions(UnitSample psus) {
    double[] sums = new double[firstStage.strata().size() + 1];
    double[] counts = new double[sums.length];
    for (int p = 0; p < psus.size(); p++) {
      sums[psus.strata()[p]] += 1 / psus.weights()[p];
      counts[psus.strata()[p]]++;
    }
    Arrays.setAll(sums, h -> counts[h] == 0 ? 1 : sums[h] / counts[h]);
    return sums;
  }
}
