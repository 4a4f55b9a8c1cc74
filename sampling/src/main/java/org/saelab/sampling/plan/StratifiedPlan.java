package org.saelab.sampling.plan;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.sampling.Balance;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.replicate.Clusters;

/**
 * One stage of sampling within strata. For variances, certainties add nothing, simple random
 * sampling has its finite-population correction, a balanced or well-spread design has its own
 * estimator, and other designs are taken as with replacement.
 */
public final class StratifiedPlan {
  private final StratifiedDesign design;
  private final DesignKind kind;
  private final Balance balance;

  /** The units of each stratum that are not certainties. */
  private final int[] uncertain;

  /** Takes a design whose strata are all of one kind. */
  public StratifiedPlan(StratifiedDesign design, DesignKind kind) {
    this(design, new Balance(kind, new double[0][]));
  }

  /** Takes a design, with its kind and the whole frame's balancing columns. */
  public StratifiedPlan(StratifiedDesign design, Balance balance) {
    this.design = design;
    this.balance = balance;
    kind = balance.kind();
    uncertain = design.strata().stream().mapToInt(stratum -> stratum.uncertain().length).toArray();
  }

  public UnitSample draw(UniformRandomProvider random) {
    return UnitSample.draw(design, random);
  }

  /** Returns a sample with all that its variances need. */
  public StagedSample staged(UnitSample sample) {
    return new StagedSample(
        sample, List.of(clusters(sample)), kind.usesBalance() ? balance.of(sample.units()) : null);
  }

  /** Returns a sample's strata and sampling fractions. Each entry is a PSU of its own. */
  public Clusters clusters(UnitSample sample) {
    return new Clusters(
        IntStream.range(0, sample.size()).toArray(), sample.strata(), this::fraction);
  }

  private double fraction(int stratum, int draws) {
    if (stratum == uncertain.length) {
      return 1;
    }
    return kind == DesignKind.SRS ? draws / Math.max(1.0, uncertain[stratum]) : 0;
  }
}
