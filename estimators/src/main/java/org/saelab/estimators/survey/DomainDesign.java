package org.saelab.estimators.survey;

import java.util.Arrays;
import java.util.List;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.survey.variance.SampleFacts;

/**
 * What a design says of each domain's variance, whatever the variable is.
 *
 * @param nominalDegrees the degrees of freedom as R's survey package counts them: the PSUs less the
 *     strata that the domain touches, or one less than the replicate weights
 * @param degrees those that the variance rests on; see {@link PsuTally}
 * @param inflations what makes the variance of a mean or a ratio unbiased
 * @param isCertain whether all the domain's sampled units were taken with certainty
 * @param isEnumerated whether the design also shows that the domain has no other units
 */
public record DomainDesign(
    double[] nominalDegrees,
    double[] degrees,
    double[] inflations,
    boolean[] isCertain,
    boolean[] isEnumerated) {
  static DomainDesign blank(int domains) {
    double[] inflations = ArrayMaths.filled(domains, 1);
    return new DomainDesign(
        new double[domains],
        new double[domains],
        inflations,
        new boolean[domains],
        new boolean[domains]);
  }

  /** Returns all that replicate weights tell, which hide the strata and the PSUs. */
  static DomainDesign ofReplicates(List<DomainSums> sums, int replicates) {
    DomainDesign design = blank(sums.size());
    Arrays.fill(design.nominalDegrees, replicates - 1);
    Arrays.setAll(design.degrees, d -> Math.max(0, Math.min(replicates, sums.get(d).size()) - 1));
    return design;
  }

  /**
   * Returns this design for variances from some replicates. A replicate works the ratio out again,
   * and so needs no inflation.
   */
  DomainDesign replicated(int replicates) {
    double[] fewer =
        Arrays.stream(degrees).map(df -> Math.max(0, Math.min(df, replicates - 1))).toArray();
    return new DomainDesign(
        nominalDegrees, fewer, blank(degrees.length).inflations, isCertain, isEnumerated);
  }

  /** Multiplies each domain's degrees of freedom by the mean of its units' shares. */
  void reduceDegrees(int[] domains, double[] shares) {
    double[] sums = new double[degrees.length];
    double[] counts = new double[degrees.length];
    for (int unit = 0; unit < domains.length; unit++) {
      if (domains[unit] != Units.NONE) {
        sums[domains[unit]] += shares[unit];
        counts[domains[unit]]++;
      }
    }
    Arrays.setAll(
        degrees,
        d -> degrees[d] > 0 ? Math.max(1, Math.rint(degrees[d] * sums[d] / counts[d])) : 0);
  }

  /**
   * Returns the facts of a statistic.
   *
   * @param sums those of the sampled domains, which may end early
   * @param populations each domain's N, or nothing if they are unknown. A domain is exact if all
   *     its N units were certain to be drawn, or without N, if it is enumerated.
   */
  public SampleFacts facts(SampleFacts.Kind kind, List<DomainSums> sums, double[] populations) {
    int count = Math.max(sums.size(), populations.length);
    double[] sizes = new double[count];
    double[] kishSizes = new double[count];
    double[] factors = blank(count).inflations;
    double[] units = Arrays.copyOf(populations, count);
    Arrays.fill(units, populations.length, count, Double.NaN);
    boolean[] isExact = new boolean[count];
    boolean isRatio =
        kind == SampleFacts.Kind.MEAN
            || kind == SampleFacts.Kind.PROPORTION
            || kind == SampleFacts.Kind.RATIO;
    for (int d = 0; d < sums.size(); d++) {
      sizes[d] = (double) sums.get(d).size();
      kishSizes[d] = sums.get(d).kishSize();
      factors[d] = isRatio ? inflations[d] : 1;
      isExact[d] = populations.length == 0 ? isEnumerated[d] : isCertain[d] && sizes[d] == units[d];
    }
    return new SampleFacts(
        kind,
        sizes,
        kishSizes,
        Arrays.copyOf(degrees, count),
        factors,
        units,
        isExact,
        new boolean[count]);
  }
}
