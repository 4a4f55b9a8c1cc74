package org.saelab.sampling;

import java.util.Arrays;
import org.saelab.population.InputException;

/**
 * Probabilities proportional to size, π_k = n x_k / Σ x. A unit whose π_k reaches 1 becomes a
 * certainty, and the rest are worked out again, until none does.
 */
public final class InclusionProbabilities {
  /** Rounding can leave a probability that is truly 1 just short of it. */
  private static final double CERTAIN = 1 - 1e-12;

  /** A probability above this is above 1 whatever the rounding of a plain sum. */
  private static final double CLEARLY = 1 + 1e-6;

  private InclusionProbabilities() {}

  public static double[] proportionalTo(double[] sizes, int sampleSize) {
    int positive = 0;
    for (double size : requireSizes(sizes)) {
      positive += size > 0 ? 1 : 0;
    }
    requirePossible(sampleSize, positive, "units of positive size");
    double[] probabilities = new double[sizes.length];
    double[] openSizes = new double[sizes.length];
    int open = takeClearCertainties(sizes, sampleSize, probabilities);
    int before;
    do {
      before = open;
      int count = 0;
      for (int k = 0; k < sizes.length; k++) {
        if (probabilities[k] < 1) {
          openSizes[count++] = sizes[k];
        }
      }
      double total = Arrays.stream(openSizes, 0, count).sum();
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

  /**
   * Marks the certainties that are beyond doubt of rounding, and returns the draws that are left.
   * That needs no accurate sum and no division, and usually leaves one round to be done exactly.
   */
  private static int takeClearCertainties(double[] sizes, int sampleSize, double[] probabilities) {
    int open = sampleSize;
    double limit = Double.POSITIVE_INFINITY;
    double largest;
    do {
      double total = 0;
      largest = 0;
      for (int k = 0; k < sizes.length; k++) {
        if (sizes[k] <= limit) {
          total += sizes[k];
          largest = sizes[k] > largest ? sizes[k] : largest;
        } else if (probabilities[k] == 0) {
          probabilities[k] = 1;
          open--;
        }
      }
      limit = CLEARLY * total / open;
    } while (largest > limit);
    return open;
  }

  /** Returns the units that are neither certain nor impossible. */
  static int[] uncertain(double[] probabilities) {
    int[] units = new int[probabilities.length];
    int count = 0;
    for (int k = 0; k < units.length; k++) {
      if (probabilities[k] > 0 && probabilities[k] < 1) {
        units[count++] = k;
      }
    }
    return Arrays.copyOf(units, count);
  }

  /** Returns the number of draws that is left once the certainties are taken. */
  static int draws(double[] probabilities) {
    double sum = 0;
    for (double probability : probabilities) {
      sum += probability < 1 ? probability : 0;
    }
    return (int) Math.round(sum);
  }

  static double[] requireSizes(double[] sizes) {
    double total = 0;
    for (double size : sizes) {
      total += size < 0 ? Double.NaN : size;
    }
    if (!(total > 0 && Double.isFinite(total))) {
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
