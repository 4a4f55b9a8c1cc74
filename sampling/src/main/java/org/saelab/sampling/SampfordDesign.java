package org.saelab.sampling;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;

/**
 * Sampford's design: P(s) ∝ Σ_{k∈s} (1 − π_k) × Π_{k∈s} π_k / (1 − π_k), which has exactly the
 * inclusion probabilities π.
 *
 * <p>The same P(s) arises from choosing one unit with chance ∝ π_k (1 − π_k), adding a Poisson
 * sample of the others, and keeping the result when it has n units. That takes about √(2π Σ π_k (1
 * − π_k)) tries, where Sampford's own scheme needs exponentially many as n grows.
 */
final class SampfordDesign implements Design {
  private final double[] probabilities;
  private final int[] uncertain;
  private final int draws;
  private final WeightedChoice firstUnit;

  SampfordDesign(double[] sizes, int sampleSize) {
    probabilities = InclusionProbabilities.proportionalTo(sizes, sampleSize);
    uncertain = InclusionProbabilities.uncertain(probabilities);
    draws = InclusionProbabilities.draws(probabilities);
    firstUnit =
        new WeightedChoice(
            draws == 0
                ? new double[] {1}
                : Arrays.stream(probabilities).map(p -> p * (1 - p)).toArray());
  }

  @Override
  public void draw(UniformRandomProvider random, Selection selection) {
    if (draws == 0) {
      return;
    }
    DiscreteSampler first = firstUnit.with(random);
    int[] taken = new int[draws + 1];
    int size;
    do {
      taken[0] = first.sample();
      size = 1;
      for (int i = 0; i < uncertain.length && size <= draws; i++) {
        if (uncertain[i] != taken[0] && random.nextDouble() < probabilities[uncertain[i]]) {
          taken[size++] = uncertain[i];
        }
      }
    } while (size != draws);
    for (int i = 0; i < draws; i++) {
      selection.add(taken[i], 1 / probabilities[taken[i]]);
    }
  }

  @Override
  public boolean isCertain(int unit) {
    return probabilities[unit] == 1;
  }
}
