package org.saelab.estimators.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.survey.variance.BalancedForm;
import org.saelab.sampling.Balance;
import org.saelab.sampling.plan.StagedSample;
import org.saelab.sampling.replicate.Clusters;

/**
 * The design of a sample that is held in memory.
 *
 * @param places each unit's deepest node in the stages. A row of the design that is not among the
 *     units counts as a zero.
 */
public record UnitDesign(Stages stages, int[] places, LonePsu policy) {
  /**
   * One stage of sampling, by unit.
   *
   * @param parents the node within which the draw was made
   * @param clusters the node that was drawn; null where the units themselves were
   */
  record Stage(int[] parents, int @Nullable [] clusters) {
    int drawn(int unit) {
      return clusters == null ? unit : clusters[unit];
    }
  }

  /** Returns the design of a study's sample. Its strata are the first nodes, in their order. */
  public static UnitDesign of(StagedSample sample, LonePsu policy) {
    Clusters first = sample.stages().get(0);
    int count = sample.entries().size();
    boolean hasSecond = sample.stages().size() > 1;
    boolean hasClusters = hasSecond || first.count() < count;
    Stages stages = new Stages(hasClusters ? 1 : 0, hasSecond || !hasClusters);
    for (int h = 0; h < first.strata(); h++) {
      stages.setFraction(stages.add(Units.NONE), 1 - first.unsampledShare(h));
    }
    for (int psu = 0; hasClusters && psu < first.count(); psu++) {
      int node = stages.add(first.stratum(psu));
      stages.setFraction(node, hasSecond ? 1 - sample.stages().get(1).unsampledShare(psu) : 0);
    }
    int[] places = new int[count];
    for (int unit = 0; unit < count; unit++) {
      places[unit] = hasClusters ? first.strata() + first.of(unit) : first.stratum(first.of(unit));
      if (stages.endsInRows()) {
        stages.countChild(places[unit]);
      }
    }
    return new UnitDesign(stages, places, policy);
  }

  /** Has the variances use the sample's balancing columns, if it has any. */
  public void useBalance(StagedSample sample, boolean isTextbook) {
    Balance balance = sample.balance();
    if (balance != null) {
      double[] probabilities = Arrays.stream(sample.entries().weights()).map(w -> 1 / w).toArray();
      stages.setBalance(balance, probabilities, places, isTextbook);
    }
  }

  /** Returns the design of units that were drawn one by one, with replacement. */
  public static UnitDesign ofDraws(int count) {
    Stages stages = new Stages(0, true);
    int stratum = stages.add(Units.NONE);
    for (int unit = 0; unit < count; unit++) {
      stages.countChild(stratum);
    }
    return new UnitDesign(stages, new int[count], LonePsu.ADJUST);
  }

  /** Returns the sample's units with one variable, for totals. */
  public Units units(int[] domains, double[] weights, double[] y) {
    return new Units(domains, places, weights, new double[][] {y}, null, new double[0][]);
  }

  public Linearisation linearisation() {
    return new Linearisation(stages, policy);
  }

  /** Returns what the design says of the variances of some units' domains. */
  public DomainDesign ofDomains(Units units, int domainCount) {
    PsuTally tally = new PsuTally(stages, policy);
    tally.add(units);
    DomainDesign design = tally.design(domainCount);
    BalancedForm balanced = stages.balanced();
    if (balanced != null) {
      design.reduceDegrees(units.domains(), balanced.degreeShares());
    }
    return design;
  }

  /** Returns the stages, from the last to the first. */
  List<Stage> byStage() {
    List<Stage> all = new ArrayList<>();
    if (stages.endsInRows()) {
      all.add(new Stage(places, null));
    }
    int[] nodes = places;
    for (int depth = stages.deepest(); depth > 0; depth--) {
      int[] parents =
          Arrays.stream(nodes)
              .map(node -> node == Units.NONE ? node : stages.parent(node))
              .toArray();
      all.add(new Stage(parents, nodes));
      nodes = parents;
    }
    return all;
  }
}
