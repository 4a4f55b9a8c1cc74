package org.saelab.sampling;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.jspecify.annotations.Nullable;

/**
 * Sampford's design: P(s) ∝ Σ_{k∈s} (1 − π_k) × Π_{k∈s} π_k / (1 − π_k), which has exactly the
 * inclusion probabilities π.
 *
 * <p>The same P(s) arises from choosing one unit with chance ∝ π_k (1 − π_k), adding a Poisson
 * sample of the others, and keeping the result when it has n units. That takes about √(2π Σ π_k (1
 * − π_k)) tries, where Sampford's own scheme needs exponentially many as n grows.
 */
final class SampfordDesign implements Design {
  /** A try of Sampford's own scheme succeeds with chance about exp(−repeats). */
  private static final double MOST_REPEATS = 4;

  private final double[] probabilities;
  private final int[] uncertain;
  private final int draws;
  private final WeightedChoice firstUnit;

  /** The table of Sampford's own scheme, where that is the quicker; or null. */
  private final @Nullable WeightedChoice laterUnits;

  SampfordDesign(double[] sizes, int sampleSize) {
    probabilities = InclusionProbabilities.proportionalTo(sizes, sampleSize);
    uncertain = InclusionProbabilities.uncertain(probabilities);
    draws = InclusionProbabilities.draws(probabilities);

    double[] odds = Arrays.stream(probabilities).map(p -> p < 1 ? p / (1 - p) : 0).toArray();
    double total = Arrays.stream(odds).sum();
    double repeats =
        Arrays.stream(odds).map(x -> x * x).sum() * draws * draws / (2 * total * total);
    boolean rejects = draws > 0 && repeats < MOST_REPEATS;
    laterUnits = rejects ? new WeightedChoice(odds) : null;
    firstUnit =
        new WeightedChoice(
            draws == 0
                ? new double[] {1}
                : Arrays.stream(probabilities)
                    .map(p -> !rejects ? p * (1 - p) : p < 1 ? p : 0)
                    .toArray());
  }

  @Override
  public void draw(UniformRandomProvider random, Selection selection) {
    if (draws == 0) {
      return;
    }
    if (laterUnits != null) {
      drawRejecting(firstUnit.with(random), laterUnits.with(random), selection);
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

  /** One unit with chance ∝ π and the rest ∝ π / (1 − π), starting again at any repeat. */
  private void drawRejecting(DiscreteSampler first, DiscreteSampler later, Selection selection) {
    int[] taken = new int[draws];
    BitSet seen = new BitSet(probabilities.length);
    int size = 0;
    while (size < draws) {
      int unit = (size == 0 ? first : later).sample();
      if (seen.get(unit)) {
        while (size > 0) {
          seen.clear(taken[--size]);
        }
      } else {
        seen.set(unit);
        taken[size++] = unit;
      }
    }
    for (int unit : taken) {
      selection.add(unit, 1 / probabilities[unit]);
    }
  }

  @Override
  public boolean isCertain(int unit) {
    return probabilities[unit] == 1;
  }
}
