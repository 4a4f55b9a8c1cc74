package org.saelab.studies.papers.ncs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.core.Indices;
import org.saelab.estimators.survey.DomainEstimates;
import org.saelab.estimators.survey.SurveyEstimates;
import org.saelab.estimators.survey.Units;
import org.saelab.estimators.survey.VarianceProjection;
import org.saelab.population.compensation.Establishments;
import org.saelab.population.compensation.JobDomains;
import org.saelab.results.table.Sheet;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.Stratum;
import org.saelab.sampling.plan.TwoStagePlan;
import org.saelab.sampling.replicate.Clusters;
import org.saelab.sampling.replicate.ReplicateWeights;

/**
 * The two-stage sample, PPS on establishments and then 4, 6 or 8 quotes in each, with its direct
 * estimates (Erciulescu and Opsomer, section 2.2).
 */
final class QuoteSurvey {
  // The places in a domain's row-major covariance matrix.
  static final int WAGE_VARIANCE = 0;
  static final int COVARIANCE = 1;
  static final int BENEFITS_VARIANCE = 3;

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
      Sheet quotes) {
    double smoothedLogVariance(int place, int variable) {
      return smoothed[place][variable == 0 ? WAGE_VARIANCE : BENEFITS_VARIANCE];
    }
  }

  private final JobDomains domains;
  private final Establishments frame;
  private final TwoStagePlan plan;

  /**
   * Plans the sample.
   *
   * @param listed turns a stratum's numbers of jobs into the sizes by which it is sampled
   */
  QuoteSurvey(
      JobDomains domains,
      Establishments frame,
      IntUnaryOperator sampleSizeOfStratum,
      UnaryOperator<double[]> listed) {
    this.domains = domains;
    this.frame = frame;
    List<Stratum> strata = new ArrayList<>();
    for (int h = 0; h < Establishments.strata(); h++) {
      int[] members = frame.members(h);
      double[] sizes = listed.apply(Arrays.stream(members).mapToDouble(frame::size).toArray());
      strata.add(
          Stratum.of(
              "h" + h,
              new int[0],
              members,
              DesignKind.PPS_SYSTEMATIC.of(sizes, sampleSizeOfStratum.applyAsInt(h))));
    }
    plan =
        new TwoStagePlan(
            new StratifiedDesign(strata), frame::size, unit -> quotes(frame.size(unit)));
  }

  private static int quotes(double jobs) {
    return jobs < 150 ? 4 : jobs < 400 ? 6 : 8;
  }

  Observed draw(UniformRandomProvider random) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    List<TwoStagePlan.Element<Establishments.Quote>> drawn =
        plan.draw(random, unit -> frame.quote(unit, random, normal));
    double[] weights = drawn.stream().mapToDouble(TwoStagePlan.Element::weight).toArray();
    double[][] y = {
      drawn.stream().mapToDouble(one -> one.value().wage()).toArray(),
      drawn.stream().mapToDouble(one -> one.value().benefits()).toArray()
    };
    int[] own = drawn.stream().mapToInt(one -> one.value().domain()).toArray();
    Clusters clusters =
        new Clusters(
            Indices.code(own.length, i -> drawn.get(i).psu()).codes(),
            drawn.stream().mapToInt(TwoStagePlan.Element::stratum).toArray(),
            (h, n) -> 0);
    ReplicateWeights replicates = ReplicateWeights.balanced(clusters, weights, FAY, REPLICATES);
    double[] ones = DoubleStream.generate(() -> 1).limit(own.length).toArray();
    BiFunction<int[], IntUnaryOperator, DomainEstimates> means =
        (present, key) ->
            SurveyEstimates.replicated(
                    Units.withoutDesign(
                        Arrays.stream(own)
                            .map(domain -> Arrays.binarySearch(present, key.applyAsInt(domain)))
                            .toArray(),
                        weights,
                        y,
                        ones),
                    present.length,
                    replicates)
                .asMatrices();
    boolean onLogScale = true;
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
            onLogScale),
        new Sheet(own.length)
            .text("domain", i -> domains.name(own[i]))
            .text("stratum", i -> "h" + drawn.get(i).stratum())
            .text("psu", i -> "e" + drawn.get(i).psu())
            .number("weight", weights)
            .number("wage", y[0])
            .number("benefits", y[1]));
  }
}
