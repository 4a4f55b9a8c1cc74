package org.saelab.studies.aspep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.composite.GovernmentSurvey;
import org.saelab.estimators.fayherriot.AreaData;
import org.saelab.estimators.fayherriot.grouped.DomainGroup;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.linear.Spectrum;
import org.saelab.population.census.ClusterRows;
import org.saelab.population.census.GovernmentCensus;

/**
 * One variable of one sample as the models see it: log direct estimates on the log of the previous
 * census. A domain in which either is zero is left out, as is a state with under three domains.
 */
final class LogDomains {
  /** The domain of each row of the models. */
  final int[] domains;

  final AreaData data;
  final double[] floors;
  final List<DomainGroup> independent = new ArrayList<>();

  private final List<double[]> matrices = new ArrayList<>();
  private @Nullable List<DomainGroup> correlated;

  LogDomains(
      GovernmentCensus census, GovernmentSurvey.Observed sample, int variable, double[][] psi) {
    int functions = census.functions().size();
    IntStream.Builder kept = IntStream.builder();
    int rows = 0;
    for (int state = 0; state < psi.length; state++) {
      int[] own =
          IntStream.range(state * functions, (state + 1) * functions)
              .filter(
                  d ->
                      sample.direct()[d * ClusterRows.WIDTH + variable] > 0
                          && sample.previous()[d * ClusterRows.WIDTH + variable] > 0)
              .toArray();
      if (own.length >= 3) {
        double[] whole = psi[state];
        Arrays.stream(own).forEach(kept::add);
        independent.add(
            new DomainGroup(
                census.states().get(state),
                IntStream.range(rows, rows + own.length).toArray(),
                new int[0],
                null));
        matrices.add(
            IntStream.range(0, own.length * own.length)
                .mapToDouble(
                    at ->
                        whole[
                            own[at / own.length] % functions * functions
                                + own[at % own.length] % functions])
                .toArray());
        rows += own.length;
      }
    }
    domains = kept.build().toArray();
    UnaryOperator<double[]> logs =
        byCell ->
            Arrays.stream(domains)
                .mapToDouble(d -> Math.log(byCell[d * ClusterRows.WIDTH + variable]))
                .toArray();
    data =
        AreaData.of(
            logs.apply(sample.direct()),
            Arrays.stream(domains)
                .mapToDouble(d -> psi[d / functions][d % functions * (functions + 1)])
                .toArray(),
            DesignMatrix.of(rows, true, Map.of("log(census)", logs.apply(sample.previous()))));
    floors = logs.apply(sample.raw());
  }

  /** Factors each state's Ψ when it is first needed, once for all the models. */
  List<DomainGroup> correlated() {
    if (correlated == null) {
      correlated =
          IntStream.range(0, independent.size())
              .mapToObj(
                  g -> {
                    DomainGroup group = independent.get(g);
                    return new DomainGroup(
                        group.name(),
                        group.sampled(),
                        group.unsampled(),
                        Spectrum.of(matrices.get(g), group.sampled().length));
                  })
              .toList();
    }
    return correlated;
  }
}
