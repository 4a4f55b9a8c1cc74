package org.saelab.sampling.plan;

import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.core.Indices;
import org.saelab.sampling.Sample;
import org.saelab.sampling.StratifiedDesign;

/**
 * A sample with an entry for each draw, and then one for each certainty.
 *
 * @param units each entry's index in the frame
 * @param strata each entry's stratum; the certainties form one more, after the design's last
 */
public record UnitSample(int[] units, double[] weights, int[] strata) {
  /** Draws from a design. */
  public static UnitSample draw(StratifiedDesign design, UniformRandomProvider random) {
    Sample sample = design.draw(random);
    int[] certainties = design.certainties();
    int size = (int) sample.draws().count() + certainties.length;
    UnitSample all = new UnitSample(new int[size], new double[size], new int[size]);
    int next = 0;
    for (int h = 0; h < sample.strata(); h++) {
      for (int draw = sample.start(h); draw < sample.end(h); draw++) {
        all.set(next++, sample.unit(draw), sample.weight(draw), h);
      }
    }
    for (int unit : certainties) {
      all.set(next++, unit, 1, sample.strata());
    }
    return all;
  }

  public int size() {
    return units.length;
  }

  /** Returns a column of the frame, by entry. */
  public double[] of(double[] byUnit) {
    return Indices.pick(byUnit, units);
  }

  /** Returns a column of codes of the frame, by entry. */
  public int[] of(int[] byUnit) {
    return Indices.pick(byUnit, units);
  }

  private void set(int entry, int unit, double weight, int stratum) {
    units[entry] = unit;
    weights[entry] = weight;
    strata[entry] = stratum;
  }
}
