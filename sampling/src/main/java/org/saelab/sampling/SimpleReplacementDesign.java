package org.saelab.sampling;

import org.apache.commons.rng.UniformRandomProvider;

/** Simple random sampling with replacement. Each of the n draws has weight N / n. */
final class SimpleReplacementDesign implements Design {
  private final int units;
  private final int draws;

  SimpleReplacementDesign(int units, int draws) {
    this.units = units;
    this.draws =
        InclusionProbabilities.requirePossible(draws, units == 0 ? 0 : Integer.MAX_VALUE, "units");
  }

  @Override
  public void draw(UniformRandomProvider random, Selection selection) {
    double weight = (double) units / draws;
    for (int draw = 0; draw < draws; draw++) {
      selection.add(random.nextInt(units), weight);
    }
  }
}
