package org.saelab.sampling;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.sampling.geometry.BasisInverse;
import org.saelab.sampling.geometry.Branchless;
import org.saelab.sampling.geometry.OrthonormalBasis;

/**
 * The fast flight of the cube method (Chauvet and Tillé 2006). It holds up to p undecided units,
 * whose vectors a = x / π are independent, and takes the others one by one. If the newcomer has a =
 * Σ u_i a_i, then raising its probability by t and lowering each held one by t u_i keeps all the
 * totals. The step t goes up or down until a probability reaches 0 or 1, with chances that make its
 * mean 0.
 *
 * <p>The held vectors' inverse is updated as units come and go, so a unit costs p² steps, where
 * solving afresh would cost p³.
 */
final class CubeFlight {
  private static final int EMPTY = -1;
  private static final double[] BOUNDS = {0, 1};

  /** The vectors are fetched so many at a time, so that the waits for memory overlap. */
  private static final int BATCH = 64;

  /** A coordinate below this is rounding error. */
  private static final double NEGLIGIBLE = 1e-9;

  /** A probability this near to 0 or 1 has reached it, but for rounding. */
  private static final double REACHED = 1e-11;

  private final OrthonormalBasis expanded;
  private final double[] current;
  private final BasisInverse inverse;
  private final int[] held;
  private final double[] coordinates;

  /** The held units' probabilities. */
  private final double[] levels;

  private final int placeBits;
  private int empty;

  /**
   * Starts a flight that keeps the first few columns' totals.
   *
   * @param expanded the columns of the vectors a
   * @param current the probabilities, which the flight changes
   */
  CubeFlight(OrthonormalBasis expanded, int kept, double[] current) {
    this.expanded = expanded;
    this.current = current;
    inverse = new BasisInverse(kept);
    held = new int[kept];
    Arrays.fill(held, EMPTY);
    empty = kept;
    placeBits = 2 * Integer.highestOneBit(kept) - 1;
    coordinates = new double[kept];
    levels = new double[kept];
  }

  /** Takes some undecided units in random order. */
  void take(int[] units, UniformRandomProvider random) {
    int width = inverse.stride();
    int[] order = shuffled(units, random);
    double[] vectors = new double[Math.min(BATCH, order.length) * width];
    for (int first = 0; first < order.length; first += BATCH) {
      int count = Math.min(BATCH, order.length - first);
      for (int j = 0; j < held.length; j++) {
        double[] column = expanded.column(j);
        for (int i = 0; i < count; i++) {
          vectors[i * width + j] = column[order[first + i]];
        }
      }
      for (int i = 0; i < count; i++) {
        inverse.solve(vectors, i * width, coordinates);
        if (empty == 0 || !hold(order[first + i])) {
          step(order[first + i], random);
        }
      }
    }
  }

  private static int[] shuffled(int[] units, UniformRandomProvider random) {
    int[] order = new int[units.length];
    long state = random.nextLong();
    for (int i = 0; i < order.length; i++) {
      long bits = RandomBits.mix(state + i * RandomBits.GAMMA);
      int place = RandomBits.below(i + 1, bits >>> Integer.SIZE, random);
      order[i] = order[place];
      order[place] = units[i];
    }
    return order;
  }

  /** Ends the flight, and returns the units that it could not decide. */
  int[] undecided() {
    for (int i = 0; i < held.length; i++) {
      if (held[i] != EMPTY) {
        current[held[i]] = levels[i];
      }
    }
    return Arrays.stream(held)
        .filter(unit -> unit != EMPTY && Math.abs(current[unit] - 0.5) < 0.5 - REACHED)
        .toArray();
  }

  /** Puts a unit into an empty place if it is independent of those held, and tells if it did. */
  private boolean hold(int unit) {
    int best = EMPTY;
    double largest = NEGLIGIBLE;
    for (int i = 0; i < held.length; i++) {
      if (held[i] == EMPTY && Math.abs(coordinates[i]) > largest) {
        best = i;
        largest = Math.abs(coordinates[i]);
      }
    }
    if (best == EMPTY) {
      return false;
    }
    put(best, unit);
    empty--;
    return true;
  }

  private void put(int place, int unit) {
    inverse.exchange(place, coordinates);
    held[place] = unit;
    levels[place] = current[unit];
  }

  /**
   * Decides the newcomer or one held unit. Another that reaches its bound at the same time stays,
   * and leaves by a later step of no length.
   */
  private void step(int unit, UniformRandomProvider random) {
    long up = least(Long.MAX_VALUE, 1 - current[unit], held.length);
    long down = least(Long.MAX_VALUE, current[unit], held.length);
    for (int i = 0; i < held.length; i++) {
      double u = coordinates[i];
      if (Math.abs(u) > NEGLIGIBLE) {
        double reciprocal = 1 / u;
        double bound = BOUNDS[Branchless.signBit(u)];
        up = least(up, (levels[i] - bound) * reciprocal, i);
        down = least(down, (1 - bound - levels[i]) * reciprocal, i);
      }
    }
    double rise = Double.longBitsToDouble(up);
    double fall = Double.longBitsToDouble(down);
    long rises = -Branchless.signBit(random.nextDouble() * (rise + fall) - fall);
    long chosen = (up & rises) | ((down | Long.MIN_VALUE) & ~rises);
    double t = Double.longBitsToDouble(chosen);
    for (int i = 0; i < held.length; i++) {
      levels[i] -= t * coordinates[i];
    }
    current[unit] += t;
    int place = (int) chosen & placeBits;
    if (place < held.length) {
      current[held[place]] = levels[place];
      put(place, unit);
    }
  }

  /**
   * Returns the shorter of two steps. A step is the bits of its length, with the place of the unit
   * that it decides in the lowest of them.
   */
  private long least(long step, double length, int place) {
    long bits = Double.doubleToRawLongBits(length) & Long.MAX_VALUE;
    return Branchless.least(step, (bits & ~placeBits) | place);
  }
}
