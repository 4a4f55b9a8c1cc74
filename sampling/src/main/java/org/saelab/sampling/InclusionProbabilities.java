package org.saelab.sampling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saelab.population.InputException;

/**
 * Probabilities proportional to size, π_k = n x_k / Σ x. A unit whose π_k reaches 1 becomes a
 * certainty, and the rest are worked out again, until none does.
 */
public final class InclusionProbabilities {
  /** Rounding can leave a probability that is truly 1 just short of it. */
  private static final double CERTAIN = 1 - 1e-12;

  private InclusionProbabilities() {}

  public static double[] proportionalTo(double[] sizes, int sampleSize) {
    requirePossible(
        sampleSize,
        (int) Arrays.stream(requireSizes(sizes)).filter(size -> size > 0).count(),
        "units of positive size");
    double[] probabilities = new double[sizes.length];
    int open = sampleSize;
    int before;
    do {
      before = open;
      double total =
          IntStream.range(0, sizes.length)
              .filter(k -> probabilities[k] < 1)
              .mapToDouble(k -> sizes[k])
              .sum();
      for (int k = 0; k < sizes.length; k++) {
        if (probabilities[k] < 1) {
          probabilities[k] = sizes[k] == 0 ? 0 : before * (sizes[k] / total);
          if (probabilities[k] >= CERTAIN) {
            probabilities[k] = 1;
            open--;
          }
        }
      }
    } while (open < before);
    return probabilities;
  }

  /** Returns the units that are neither certain nor impossible. */
  static int[] uncertain(double[] probabilities) {
    return IntStream.range(0, probabilities.length)
        .filter(k -> probabilities[k] > 0 && probabilities[k] < 1)
        .toArray();
  }

  /** Returns the number of draws that is left once the certainties are taken. */
  static int draws(double[] probabilities) {
    return (int) Math.round(Arrays.stream(probabilities).filter(p -> p < 1).sum());
  }

  static double[] requireSizes(double[] sizes) {
    double total = Arrays.stream(sizes).sum();
    if (!(total > 0 && Double.isFinite(total)) || Arrays.stream(sizes).anyMatch(size -> size < 0)) {
      throw new InputException("sizes must not be negative, and must have a positive, finite sum.");
    }
    return sizes;
  }

  static int requirePossible(int sampleSize, int most, String what) {
    if (sampleSize < 1) {
      throw new InputException("a sample size must be at least 1, not " + sampleSize + ".");
    }
    if (sampleSize > most) {
      throw new InputException(
          "a sample of " + sampleSize + " cannot be drawn from " + most + " " + what + ".");
    }
    return sampleSize;
  }
}
