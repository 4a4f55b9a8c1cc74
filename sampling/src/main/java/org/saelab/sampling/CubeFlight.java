package org.saelab.sampling;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.sampling.geometry.BasisInverse;

/**
 * The fast flight of the cube method (Chauvet and Tillé 2006). It holds up to p undecided units,
 * whose vectors a = x / π are independent, and takes the others in random order. If the newcomer
 * has a = Σ u_i a_i, then raising its probability by t and lowering each held one by t u_i keeps
 * all the totals. The step t goes up or down until a probability reaches 0 or 1, with chances that
 * make its mean 0.
 *
 * <p>The held vectors' inverse is updated as units come and go, so a unit costs p² steps, where
 * solving afresh would cost p³.
 */
final class CubeFlight {
  private static final int EMPTY = -1;

  /** A coordinate below this is rounding error. */
  private static final double NEGLIGIBLE = 1e-9;

  /** A probability this near to 0 or 1 after a step has reached it. */
  private static final double REACHED = 1e-13;

  private final double[] expanded;
  private final int width;
  private final double[] current;
  private final BasisInverse inverse;
  private final int[] held;
  private final double[] coordinates;
  private int empty;

  /**
   * Starts a flight that keeps the first few columns' totals.
   *
   * @param expanded the vectors a, each of the given width
   * @param current the probabilities, which the flight changes
   */
  CubeFlight(double[] expanded, int width, int kept, double[] current) {
    this.expanded = expanded;
    this.width = width;
    this.current = current;
    inverse = new BasisInverse(kept);
    held = new int[kept];
    Arrays.fill(held, EMPTY);
    empty = kept;
    coordinates = new double[kept];
  }

  /** Uses up an array of undecided units, and returns those that stay so. */
  int[] fly(int[] open, UniformRandomProvider random) {
    for (int left = open.length; left > 0; left--) {
      int place = random.nextInt(left);
      int unit = open[place];
      open[place] = open[left - 1];
      inverse.solve(expanded, unit * width, coordinates);
      if (empty == 0 || !hold(unit)) {
        step(unit, random);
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
    inverse.exchange(best, coordinates);
    held[best] = unit;
    empty--;
    return true;
  }

  private void step(int unit, UniformRandomProvider random) {
    double up = Double.POSITIVE_INFINITY;
    double down = Double.POSITIVE_INFINITY;
    // Σ u is 1 but for rounding. Moving the newcomer by t Σ u keeps the size in spite of that.
    double sum = 0;
    for (int i = 0; i < held.length; i++) {
      if (held[i] != EMPTY) {
        double u = coordinates[i];
        double reciprocal = 1 / u;
        double toZero = current[held[i]] * reciprocal;
        double toOne = (current[held[i]] - 1) * reciprocal;
        up = Math.min(up, Math.max(toZero, toOne));
        down = Math.min(down, -Math.min(toZero, toOne));
        sum += u;
      }
    }
    up = Math.min(up, (1 - current[unit]) / sum);
    down = Math.min(down, current[unit] / sum);
    double t = random.nextDouble() * (up + down) < down ? up : -down;
    for (int i = 0; i < held.length; i++) {
      if (held[i] != EMPTY && move(held[i], -t * coordinates[i])) {
        held[i] = EMPTY;
        empty++;
      }
    }
    if (!move(unit, t * sum) && !hold(unit)) {
      // The unit that left had no share in the newcomer, which so depends on the others still.
      step(unit, random);
    }
  }

  /** Changes a probability, and tells whether that decides its unit. */
  private boolean move(int unit, double change) {
    double moved = current[unit] + change;
    boolean isDecided = Math.abs(moved - 0.5) > 0.5 - REACHED;
    current[unit] = isDecided ? Math.rint(moved) : moved;
    return isDecided;
  }
}
