package org.saelab.sampling;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Takes each unit independently with its probability, so the sample size is n only on average.
 *
 * <p>A unit is taken if its uniform number is below π. The first eight binary digits of both are
 * compared for 64 units at once, a random long for each digit. Only a tie needs further digits.
 */
final class PoissonDesign implements Design {
  private static final int DIGITS = 8;

  private final double[] probabilities;
  private final int[] uncertain;
  private final double[] weights;

  /** For each 64 uncertain units, a long with each digit of their π, the highest first. */
  private final long[] digits;

  PoissonDesign(double[] sizes, int expectedSize) {
    probabilities = InclusionProbabilities.proportionalTo(sizes, expectedSize);
    uncertain = InclusionProbabilities.uncertain(probabilities);
    weights = Arrays.stream(uncertain).mapToDouble(unit -> 1 / probabilities[unit]).toArray();
    digits = new long[(uncertain.length + Long.SIZE - 1) / Long.SIZE * DIGITS];
    for (int i = 0; i < uncertain.length; i++) {
      long leading = (long) (probabilities[uncertain[i]] * (1 << DIGITS));
      for (int digit = 0; digit < DIGITS; digit++) {
        digits[i / Long.SIZE * DIGITS + digit] |= ((leading >>> (DIGITS - 1 - digit)) & 1) << i;
      }
    }
  }

  @Override
  public void draw(UniformRandomProvider random, Selection selection) {
    long state = random.nextLong();
    for (int word = 0; word < digits.length / DIGITS; word++) {
      long taken = 0;
      long tied = -1;
      for (int digit = 0; digit < DIGITS; digit++) {
        state += RandomBits.GAMMA;
        // A set bit says that this digit of the uniform number differs from that of π.
        long differing = tied & RandomBits.mix(state);
        taken |= differing & digits[word * DIGITS + digit];
        tied ^= differing;
      }
      for (; tied != 0; tied &= tied - 1) {
        taken |=
            breaksTie(word * Long.SIZE + Long.numberOfTrailingZeros(tied), random)
                ? tied & -tied
                : 0;
      }
      for (; taken != 0; taken &= taken - 1) {
        int i = word * Long.SIZE + Long.numberOfTrailingZeros(taken);
        selection.add(uncertain[i], weights[i]);
      }
    }
  }

  private boolean breaksTie(int i, UniformRandomProvider random) {
    double shifted = i < uncertain.length ? probabilities[uncertain[i]] * (1 << DIGITS) : 0;
    return random.nextDouble() < shifted - (int) shifted;
  }

  @Override
  public boolean isCertain(int unit) {
    return probabilities[unit] == 1;
  }
}
