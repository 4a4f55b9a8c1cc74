package org.saelab.sampling;

import org.apache.commons.rng.UniformRandomProvider;

/** Takes each unit independently with its probability, so the sample size is n only on average. */
final class PoissonDesign implements Design {
  private final double[] probabilities;
  private final int[] uncertain;

  PoissonDesign(double[] sizes, int expectedSize) {
    probabilities = InclusionProbabilities.proportionalTo(sizes, expectedSize);
    uncertain = InclusionProbabilities.uncertain(probabilities);
  }

  @Override
  public void draw(UniformRandomProvider random, Selection selection) {
    for (int unit : uncertain) {
      if (random.nextDouble() < probabilities[unit]) {
        selection.add(unit, 1 / probabilities[unit]);
      }
    }
  }

  @Override
  public boolean isCertain(int unit) {
    return probabilities[unit] == 1;
  }
}
