package org.saelab.studies.ncs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.estimators.direct.DomainEstimates;
import org.saelab.estimators.direct.DomainEstimator;
import org.saelab.estimators.variance.VarianceProjection;
import org.saelab.population.Indices;
import org.saelab.population.compensation.Establishments;
import org.saelab.population.compensation.JobDomains;
import org.saelab.results.table.Sheet;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.Sample;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.Stratum;
import org.saelab.sampling.replicate.Clusters;
import org.saelab.sampling.replicate.ReplicateWeights;

/**
 * The two-stage sample, PPS on establishments and then 4, 6 or 8 quotes in each, with its direct
 * estimates.
 */
final class QuoteSurvey {
  private static final double FAY = 0.5;
  private static final int REPLICATES = 120;

  /**
   * A sample and its estimates.
   *
   * @param domains the sampled domains, in order
   * @param smoothed their smoothed covariances on the log scale
   */
  record Observed(
      int[] domains,
      DomainEstimates fine,
      DomainEstimates high,
      double[][] smoothed,
      Sheet quotes) {}

  private final JobDomains domains;
  private final Establishments frame;
  private final StratifiedDesign design;

  QuoteSurvey(JobDomains domains, Establishments frame, int perStratum) {
    this.domains = domains;
    this.frame = frame;
    design =
        new StratifiedDesign(
            IntStream.range(0, Establishments.strata())
                .mapToObj(
                    h ->
                        Stratum.of(
                            "h" + h,
                            new int[0],
                            frame.members(h),
                            DesignKind.PPS_SYSTEMATIC.of(
                                Arrays.stream(frame.members(h)).mapToDouble(frame::size).toArray(),
                                perStratum)))
                .toList());
  }

  Observed draw(UniformRandomProvider random) {
    record Drawn(int stratum, int psu, double weight, Establishments.Quote quote) {}
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    Sample sample = design.draw(random);
    List<Drawn> drawn = new ArrayList<>();
    for (int h = 0; h < sample.strata(); h++) {
      Map<Integer, Double> units = new LinkedHashMap<>();
      Arrays.stream(design.strata().get(h).certainties()).forEach(unit -> units.put(unit, 1.0));
      IntStream.range(sample.start(h), sample.end(h))
          .forEach(draw -> units.put(sample.unit(draw), sample.weight(draw)));
      for (Map.Entry<Integer, Double> unit : units.entrySet()) {
        double size = frame.size(unit.getKey());
        int quotes = size < 150 ? 4 : size < 400 ? 6 : 8;
        for (int q = 0; q < quotes; q++) {
          drawn.add(
              new Drawn(
                  h,
                  unit.getKey(),
                  unit.getValue() * size / quotes,
                  frame.quote(unit.getKey(), random, normal)));
        }
      }
    }
    double[] weights = drawn.stream().mapToDouble(Drawn::weight).toArray();
    double[][] y = {
      drawn.stream().mapToDouble(one -> one.quote().wage()).toArray(),
      drawn.stream().mapToDouble(one -> one.quote().benefits()).toArray()
    };
    int[] own = drawn.stream().mapToInt(one -> one.quote().domain()).toArray();
    Clusters clusters =
        new Clusters(
            Indices.code(own.length, i -> drawn.get(i).psu()).codes(),
            drawn.stream().mapToInt(Drawn::stratum).toArray(),
            (h, n) -> 0);
    ReplicateWeights replicates = ReplicateWeights.balanced(clusters, weights, FAY, REPLICATES);
    double[] ones = DoubleStream.generate(() -> 1).limit(own.length).toArray();
    BiFunction<int[], IntUnaryOperator, DomainEstimates> means =
        (present, key) ->
            new DomainEstimator(
                    weights,
                    y,
                    ones,
                    Arrays.stream(own)
                        .map(domain -> Arrays.binarySearch(present, key.applyAsInt(domain)))
                        .toArray(),
                    present.length)
                .replicated(replicates);
    int[] sampled = Arrays.stream(own).distinct().sorted().toArray();
    int[] parents = Arrays.stream(sampled).map(domains::parent).distinct().sorted().toArray();
    DomainEstimates fine = means.apply(sampled, domain -> domain);
    DomainEstimates high = means.apply(parents, domains::parent);
    return new Observed(
        sampled,
        fine,
        high,
        VarianceProjection.smooth(
            high,
            fine.effectiveSizes(),
            Arrays.stream(sampled)
                .map(domain -> Arrays.binarySearch(parents, domains.parent(domain)))
                .toArray(),
            true),
        new Sheet(own.length)
            .text("domain", i -> domains.name(own[i]))
            .text("stratum", i -> "h" + drawn.get(i).stratum())
            .text("psu", i -> "e" + drawn.get(i).psu())
            .number("weight", weights)
            .number("wage", y[0])
            .number("benefits", y[1]));
  }
}
