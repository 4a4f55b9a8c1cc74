package org.saelab.sampling;
import org.saelab.sampling.geometry.OrthonormalBasis;
import org.saelab.sampling.geometry.Branchless;
import org.apache.commons.rng.sampling.ArraySampler;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.sampling.geometry.BasisInverse;

/**
 * The fast flight of the cube method (Chauvet and Tillé 2006). It holds up to p undecided units,
 * whose vectors a = x / π are independent, and takes the others one by one. If the newcomer
 * has a = Σ u_i a_i, then raising its probability by t and lowering each held one by t u_i keeps
 * all the totals. The step t goes up or down until a probability reaches 0 or 1, with chances that
 * make its mean 0.
 *
 * <p>The held vectors' inverse is updated as units come and go, so a unit costs p² steps, where
 * solving afresh would cost p³.
 */
final class CubeFlight {
  private static final int EMPTY = -1;

  /** The vectors are fetched so many at a time, so that the waits for memory overlap. */
  private static final int BATCH = 64;

  /** A coordinate below this is rounding error. */
  private static final double NEGLIGIBLE = 1e-9;

  /** A probability this near to 0 or 1 after a step has reached it. */
  private static final double REACHED = 1e-13;

  private final OrthonormalBasis expanded;
  private final double[] current;
  private final BasisInverse inverse;
  private final int[] held;
  private final double[] coordinates;

  /** The held units' probabilities. */
  private final double[] levels;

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
    coordinates = inverse.newCoordinates();
    levels = new double[kept];
  }

  /** Takes some undecided units in random order. */
  void take(int[] units, UniformRandomProvider random) {
    int width = held.length;
    int[] order = ArraySampler.shuffle(random, units.clone());
    double[] vectors = new double[Math.min(BATCH, order.length) * width];
    for (int first = 0; first < order.length; first += BATCH) {
      int count = Math.min(BATCH, order.length - first);
      for (int j = 0; j < width; j++) {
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

  /** Ends the flight, and returns the units that it could not decide. */
  int[] undecided() {
    for (int i = 0; i < held.length; i++) {
      if (held[i] != EMPTY) {
        current[held[i]] = levels[i];
      }
    }
    return Arrays.stream(held).filter(unit -> unit != EMPTY).toArray();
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

  private void step(int unit, UniformRandomProvider random) {
    // The greatest rates, for each unit of t either way, at which a probability nears its bound.
    long up = 0;
    long down = 0;
    // Σ u is 1 but for rounding. Moving the newcomer by t Σ u keeps the size in spite of that.
    double sum = 0;
    for (int i = 0; i < held.length; i++) {
      if (held[i] != EMPTY) {
        long toZero = Double.doubleToRawLongBits(coordinates[i] / levels[i]);
        long toOne = Double.doubleToRawLongBits(coordinates[i] / (1 - levels[i]));
        // A negative u exchanges the two.
        long swap = (toZero ^ toOne) & (toZero >> (Long.SIZE - 1));
        up = Branchless.greatest(up, (toZero ^ swap) & Long.MAX_VALUE);
        down = Branchless.greatest(down, (toOne ^ swap) & Long.MAX_VALUE);
        sum += coordinates[i];
      }
    }
    double rise =
        Double.longBitsToDouble(Branchless.greatest(up, Double.doubleToRawLongBits(sum / (1 - current[unit]))));
    double fall =
        Double.longBitsToDouble(Branchless.greatest(down, Double.doubleToRawLongBits(sum / current[unit])));
    int rises = Branchless.signBit(random.nextDouble() * (rise + fall) - rise);
    double t = 1 / (rises * rise - (1 - rises) * fall);
    int decided = 0;
    int place = 0;
    for (int i = 0; i < held.length; i++) {
      levels[i] -= t * coordinates[i];
      int reached = held[i] == EMPTY ? 0 : reached(levels[i]);
      decided += reached;
      place += reached * i;
    }
    current[unit] += t * sum;
    boolean staysOpen = reached(current[unit]) == 0;
    if (staysOpen && decided == 1 && Math.abs(coordinates[place]) > NEGLIGIBLE) {
      current[held[place]] = levels[place];
      put(place, unit);
    } else if (staysOpen || decided > 0) {
      release();
      if (staysOpen && !hold(unit)) {
        // The units that left had no share in the newcomer, which so depends on the others still.
        step(unit, random);
      }
    }
  }

  /** Empties the places of the units that are decided. */
  private void release() {
    for (int i = 0; i < held.length; i++) {
      if (held[i] != EMPTY && reached(levels[i]) == 1) {
        current[held[i]] = levels[i];
        held[i] = EMPTY;
        empty++;
      }
    }
  }

  /** Returns 1 if a probability is 0 or 1 but for rounding, and otherwise 0. */
  private static int reached(double probability) {
    return Branchless.signBit(0.5 - REACHED - Math.abs(probability - 0.5));
  }
}
