package org.saelab.sampling.plan;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.replicate.Clusters;

/**
 * One stage of sampling within strata. For variances, certainties add nothing, simple random
 * sampling has its finite-population correction, and other designs are taken as with replacement.
 */
public final class StratifiedPlan {
  private final StratifiedDesign design;
  private final DesignKind kind;

  /** The units of each stratum that are not certainties. */
  private final int[] uncertain;

  /** Takes a design whose strata are all of one kind. */
  public StratifiedPlan(StratifiedDesign design, DesignKind kind) {
    this.design = design;
    this.kind = kind;
    uncertain = design.strata().stream().mapToInt(stratum -> stratum.uncertain().length).toArray();
  }

  public UnitSample draw(UniformRandomProvider random) {
    return UnitSample.draw(design, random);
  }

  /** Returns what a variance estimator must know of a sample. Each entry is a PSU of its own. */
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
