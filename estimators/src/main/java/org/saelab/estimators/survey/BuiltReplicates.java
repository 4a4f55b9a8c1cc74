package org.saelab.estimators.survey;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.sampling.replicate.Clusters;
import org.saelab.sampling.replicate.ReplicateWeights;

/**
 * Variances from replicates that are built from the first stage of a design. A replicate changes
 * the weights of whole PSUs, so only each PSU's totals in each domain are kept.
 *
 * @param builder makes the replicates of some PSUs, given a weight for each
 */
public record BuiltReplicates(
    Stages stages, BiFunction<Clusters, double[], ReplicateWeights> builder)
    implements SurveyEstimates.Method {
  @Override
  public SurveyEstimates estimate(Units.Source sample, Products products) {
    List<DomainSums> sums = new ArrayList<>();
    Psus psus = new Psus(stages);
    PsuTally tally = new PsuTally(stages, LonePsu.CERTAIN);
    NodeCells cells = new NodeCells(products.variables() + 1, null);
    sample.forEach(
        units -> {
          DomainSums.add(units, sums);
          tally.add(units);
          addTotals(units, psus, cells);
        });
    Clusters clusters = psus.clusters();
    double[] ones = ArrayMaths.filled(clusters.count(), 1);
    ReplicateWeights replicates = builder.apply(clusters, ones);
    SurveyEstimates estimates =
        SurveyEstimates.start(
            sums, products, tally.design(sums.size()).replicated(replicates.count()));
    for (int r = 0; r < replicates.count(); r++) {
      addReplicate(
          estimates, cells, replicates.weights().apply(r), replicates.scale().applyAsDouble(r));
    }
    return estimates;
  }

  private static void addTotals(Units units, Psus psus, NodeCells cells) {
    double[] x = units.x();
    int variables = units.y().length;
    double[] totals = new double[variables + 1];
    for (int unit = 0; unit < units.count(); unit++) {
      int psu = units.places()[unit] == Units.NONE ? Units.NONE : psus.of(units.places()[unit]);
      if (units.domains()[unit] != Units.NONE) {
        for (int a = 0; a < variables; a++) {
          totals[a] = units.weights()[unit] * units.y()[a][unit];
        }
        totals[variables] = x == null ? 0 : units.weights()[unit] * x[unit];
        cells.add(psu, units.domains()[unit], totals);
      }
    }
  }

  private static void addReplicate(
      SurveyEstimates estimates, NodeCells cells, double[] factors, double scale) {
    double[][] totals = new double[estimates.sums().size()][estimates.products().variables() + 1];
    for (int cell = 0; cell < cells.size(); cell++) {
      double[] ofDomain = totals[cells.domain(cell)];
      for (int a = 0; a < ofDomain.length; a++) {
        ofDomain[a] += factors[cells.node(cell)] * cells.sum(cell, a);
      }
    }
    for (int domain = 0; domain < totals.length; domain++) {
      estimates.addReplicate(domain, scale, totals[domain]);
    }
  }

  /** Numbers the PSUs and the strata from 0, in the order in which they appear. */
  private static final class Psus {
    private final Stages stages;
    private final Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
    private final IntArrayList stratumNodes = new IntArrayList();
    private final IntArrayList strata = new IntArrayList();

    Psus(Stages stages) {
      this.stages = stages;
    }

    /** Returns the PSU of the next row, given its place. */
    int of(int place) {
      if (stages.deepest() == 0) {
        return add(place);
      }
      if (!numbers.containsKey(place)) {
        numbers.put(place, add(stages.parent(place)));
      }
      return numbers.get(place);
    }

    private int add(int stratum) {
      if (!numbers.containsKey(stratum)) {
        numbers.put(stratum, stratumNodes.size());
        stratumNodes.add(stratum);
      }
      strata.add(numbers.get(stratum));
      return strata.size() - 1;
    }

    Clusters clusters() {
      return new Clusters(
          IntStream.range(0, strata.size()).toArray(),
          strata.toIntArray(),
          (stratum, psus) -> stages.fraction(stratumNodes.getInt(stratum)));
    }
  }
}
