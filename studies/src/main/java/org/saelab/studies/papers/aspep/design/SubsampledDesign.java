package org.saelab.studies.papers.aspep.design;

import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.selection.Selection;
import org.saelab.sampling.Design;

/**
 * Two phases. Of the m small units that phase one draws, phase two keeps a simple random k = max(1,
 * round(f m)) and multiplies their weights by m / k. Certainties are always kept.
 */
record SubsampledDesign(Design phaseOne, int phaseOneSize, boolean[] small, double keptShare)
    implements Design {

  @Override
  public void draw(UniformRandomProvider random, Selection selection) {
    SmallUnits drawn = new SmallUnits(selection);
    phaseOne.draw(random, drawn);
    int count = drawn.count;
    int kept = Math.min(count, Math.max(1, (int) Math.rint(keptShare * count)));
    for (int left = count; left > count - kept; left--) {
      int place = random.nextInt(left);
      selection.add(drawn.units[place], drawn.weights[place] * count / kept);
      drawn.units[place] = drawn.units[left - 1];
      drawn.weights[place] = drawn.weights[left - 1];
    }
  }

  @Override
  public int usualDraws() {
    return phaseOne.usualDraws();
  }

  @Override
  public boolean isCertain(int unit) {
    return phaseOne.isCertain(unit);
  }

  /** Holds back the small units of phase one, and passes the large ones on. */
  private final class SmallUnits implements Selection {
    private final Selection large;
    private final int[] units = new int[phaseOneSize];
    private final double[] weights = new double[phaseOneSize];
    private int count;

    SmallUnits(Selection large) {
      this.large = large;
    }

    @Override
    public void add(int unit, double weight) {
      if (small[unit]) {
        units[count] = unit;
        weights[count++] = weight;
      } else {
        large.add(unit, weight);
      }
    }
  }
}
