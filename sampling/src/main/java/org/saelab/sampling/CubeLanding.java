package org.saelab.sampling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.sampling.geometry.BasisInverse;
import org.saelab.sampling.geometry.OrthonormalBasis;

/**
 * The landing of the cube method by linear programming (Deville and Tillé 2004). The flight leaves
 * q units, whose probabilities π* add up to a whole number m. Each set s of m of them has the cost
 * |Σ (s_k − π*_k) a_k|², its squared miss of the totals. The sets get the chances that have the
 * least mean cost among those that keep every π*, and one is drawn.
 *
 * <p>The revised simplex method finds the chances. It starts from an artificial set for each unit,
 * which costs too much to stay.
 */
final class CubeLanding {
  /** Twelve units have at most 924 sets. */
  private static final int MOST_UNITS = 12;

  private static final int MOST_STEPS = 1000;
  private static final int ARTIFICIAL = -1;

  /** The cost of an artificial set, where the others cost at most 1. */
  private static final double PENALTY = 1e4;

  private static final double NEGLIGIBLE = 1e-9;

  /** Each set, with a bit for each unit, and its cost. */
  private final int[] sets;

  private final double[] costs;

  /** The sets of the basis, and their chances. */
  private final int[] basis;

  private final double[] chances;
  private final BasisInverse inverse;

  private CubeLanding(OrthonormalBasis expanded, int[] open, double[] current) {
    chances = Arrays.stream(open).mapToDouble(unit -> current[unit]).toArray();
    long size = Math.round(Arrays.stream(chances).sum());
    sets =
        IntStream.range(0, 1 << open.length).filter(set -> Integer.bitCount(set) == size).toArray();
    costs = new double[sets.length];
    for (int s = 0; s < sets.length; s++) {
      for (int j = 0; j < expanded.size(); j++) {
        double miss = 0;
        for (int k = 0; k < open.length; k++) {
          miss += (member(sets[s], k) - chances[k]) * expanded.column(j)[open[k]];
        }
        costs[s] += miss * miss;
      }
    }
    double most = Arrays.stream(costs).reduce(Double.MIN_NORMAL, Math::max);
    Arrays.setAll(costs, s -> costs[s] / most);
    basis = new int[open.length];
    Arrays.fill(basis, ARTIFICIAL);
    inverse = new BasisInverse(open.length);
  }

  /**
   * Decides the open units, and tells whether it did. It changes nothing if they are too many, or
   * if the programme finds no solution.
   */
  static boolean land(
      OrthonormalBasis expanded, int[] open, double[] current, UniformRandomProvider random) {
    if (open.length > MOST_UNITS) {
      return false;
    }
    CubeLanding landing = new CubeLanding(expanded, open, current);
    if (!landing.solve()) {
      return false;
    }
    int set = landing.choose(random.nextDouble());
    for (int k = 0; k < open.length; k++) {
      current[open[k]] = member(set, k);
    }
    return true;
  }

  private static int member(int set, int unit) {
    return (set >> unit) & 1;
  }

  /** Tells whether the real sets come to hold all the chance. */
  private boolean solve() {
    for (int step = 0; step < MOST_STEPS; step++) {
      int entering = mostGainful();
      if (entering < 0) {
        break;
      }
      enter(entering);
    }
    double real = 0;
    for (int i = 0; i < basis.length; i++) {
      real += basis[i] == ARTIFICIAL ? 0 : chances[i];
    }
    return Math.abs(real - 1) < NEGLIGIBLE;
  }

  /** Returns the set whose reduced cost is most negative, or −1 at the optimum. */
  private int mostGainful() {
    double[] prices = new double[basis.length];
    for (int i = 0; i < basis.length; i++) {
      double cost = basis[i] == ARTIFICIAL ? PENALTY : costs[basis[i]];
      for (int k = 0; k < prices.length; k++) {
        prices[k] += cost * inverse.entry(i, k);
      }
    }
    int best = -1;
    double least = -NEGLIGIBLE;
    for (int s = 0; s < sets.length; s++) {
      double reduced = costs[s];
      for (int k = 0; k < prices.length; k++) {
        reduced -= member(sets[s], k) * prices[k];
      }
      if (reduced < least) {
        best = s;
        least = reduced;
      }
    }
    return best;
  }

  /** Gives a set as much chance as it can take, which drives another from the basis. */
  private void enter(int entering) {
    double[] members = new double[inverse.stride()];
    Arrays.setAll(members, k -> member(sets[entering], k));
    double[] coordinates = new double[basis.length];
    inverse.solve(members, 0, coordinates);
    int leaving = 0;
    double chance = Double.POSITIVE_INFINITY;
    for (int i = 0; i < basis.length; i++) {
      if (coordinates[i] > NEGLIGIBLE && chances[i] / coordinates[i] < chance) {
        leaving = i;
        chance = chances[i] / coordinates[i];
      }
    }
    for (int i = 0; i < basis.length; i++) {
      chances[i] = i == leaving ? chance : Math.max(0, chances[i] - chance * coordinates[i]);
    }
    basis[leaving] = entering;
    inverse.exchange(leaving, coordinates);
  }

  private int choose(double uniform) {
    int chosen = 0;
    double passed = 0;
    for (int i = 0; i < basis.length && passed <= uniform; i++) {
      if (basis[i] != ARTIFICIAL) {
        chosen = sets[basis[i]];
        passed += chances[i];
      }
    }
    return chosen;
  }
}
