package org.saelab.sampling;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Takes each unit independently with its probability, so the sample size is n only on average. */
final class PoissonDesign implements Design {
  private static final int LEVELS = 1 << 16;
  private static final int CHUNK = 2048;

  private final double[] probabilities;
  private final int[] uncertain;

  /** Each uncertain unit's ⌊π 2¹⁶⌋, and then −1 up to a multiple of four. */
  private final int[] thresholds;

  PoissonDesign(double[] sizes, int expectedSize) {
    probabilities = InclusionProbabilities.proportionalTo(sizes, expectedSize);
    uncertain = InclusionProbabilities.uncertain(probabilities);
    thresholds =
        IntStream.range(0, (uncertain.length + 3) / 4 * 4)
            .map(i -> i < uncertain.length ? (int) (probabilities[uncertain[i]] * LEVELS) : -1)
            .toArray();
  }

  /**
   * Sixteen random bits settle a unit without a branch, unless they equal its threshold; then more
   * are drawn.
   */
  @Override
  public void draw(UniformRandomProvider random, Selection selection) {
    int[] passed = new int[Math.min(CHUNK, thresholds.length) + 1];
    for (int start = 0; start < thresholds.length; start += CHUNK) {
      int count = 0;
      for (int i = start; i < Math.min(start + CHUNK, thresholds.length); i += 4) {
        long bits = random.nextLong();
        count = sift(i, (int) bits, passed, count);
        count = sift(i + 1, (int) (bits >>> 16), passed, count);
        count = sift(i + 2, (int) (bits >>> 32), passed, count);
        count = sift(i + 3, (int) (bits >>> 48), passed, count);
      }
      for (int k = 0; k < count; k++) {
        int unit = uncertain[passed[k] >>> 1];
        if (passed[k] % 2 == 1
            || random.nextDouble() < probabilities[unit] * LEVELS - thresholds[passed[k] >>> 1]) {
          selection.add(unit, 1 / probabilities[unit]);
        }
      }
    }
  }

  /**
   * Lists a unit whose bits do not exceed its threshold, as twice its place, plus 1 if they are
   * below it.
   */
  private int sift(int place, int bits, int[] passed, int count) {
    int gap = (bits & (LEVELS - 1)) - thresholds[place];
    passed[count] = 2 * place + (gap >>> 31);
    return count + ((gap - 1) >>> 31);
  }

  @Override
  public boolean isCertain(int unit) {
    return probabilities[unit] == 1;
  }
}
