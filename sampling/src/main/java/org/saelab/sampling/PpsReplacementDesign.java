package org.saelab.sampling;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;

/**
 * Draws with replacement, unit k with chance p_k = x_k / Σ x and Hansen-Hurwitz weight 1 / (n p_k).
 */
final class PpsReplacementDesign implements Design {
  private final WeightedChoice choice;
  private final double[] weights;
  private final int draws;

  PpsReplacementDesign(double[] sizes, int draws) {
    double total = Arrays.stream(InclusionProbabilities.requireSizes(sizes)).sum();
    this.draws = InclusionProbabilities.requirePossible(draws, Integer.MAX_VALUE, "units");
    this.choice = new WeightedChoice(sizes);
    this.weights = Arrays.stream(sizes).map(size -> total / size / draws).toArray();
  }

  @Override
  public void draw(UniformRandomProvider random, Selection selection) {
    DiscreteSampler sampler = choice.with(random);
    for (int draw = 0; draw < draws; draw++) {
      int unit = sampler.sample();
      selection.add(unit, weights[unit]);
    }
  }
}
