package org.saelab.sampling;

import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.core.Indices;
import org.saelab.sampling.geometry.OrthonormalBasis;

/**
 * The cube method of Deville and Tillé (2004), whose samples are balanced: Σ_sample x_k / π_k is
 * nearly Σ x_k for each balancing column x. The first column is always π itself, which fixes the
 * sample's size.
 *
 * <p>The {@link CubeFlight} keeps the p totals exactly, and leaves at most p units undecided. The
 * {@link CubeLanding} decides those. While they are too many for it, the last column is given up
 * and the flight goes on.
 *
 * <p>A unit with an extreme x / π moves by small steps, and would often be left to the landing,
 * where it spoils the totals. So the flight takes such units first, in tiers of their length.
 * Within a tier, of which the last has most of the units, the order is random.
 */
final class CubeDesign implements Design {
  private static final int TIERS = 8;

  private final double[] probabilities;
  private final int[] units;
  private final double[] initial;
  private final int draws;

  /**
   * The columns x / π that are independent in this stratum. They are made orthonormal under the
   * weights π, which changes no constraint and gives each the same cost in the landing.
   */
  private final OrthonormalBasis expanded;

  private final int[][] tiers;

  CubeDesign(double[] sizes, double[][] columns, int sampleSize) {
    probabilities = InclusionProbabilities.proportionalTo(sizes, sampleSize);
    draws = InclusionProbabilities.draws(probabilities);
    units = InclusionProbabilities.uncertain(probabilities);
    initial = Indices.pick(probabilities, units);
    expanded = new Balance(DesignKind.CUBE, columns).expanded(units, initial, initial);
    tiers = tiers();
  }

  /**
   * A unit is one tier earlier for each factor of 4 in its squared length, from twice the mean on.
   * That mean is p / n, for p columns and n draws.
   */
  private int[][] tiers() {
    double[] squares = new double[units.length];
    for (int j = 0; j < expanded.size(); j++) {
      double[] column = expanded.column(j);
      for (int k = 0; k < squares.length; k++) {
        squares[k] += column[k] * column[k];
      }
    }
    double scale = (double) draws / expanded.size();
    int[] tierOfUnit = new int[squares.length];
    for (int k = 0; k < squares.length; k++) {
      int earlier = (Math.getExponent(scale * squares[k]) + 1) >> 1;
      tierOfUnit[k] = Math.max(0, TIERS - 1 - Math.max(0, earlier));
    }
    return Indices.byCode(tierOfUnit, TIERS);
  }

  @Override
  public void draw(UniformRandomProvider random, Selection selection) {
    double[] current = initial.clone();
    int[][] waiting = tiers;
    for (int kept = expanded.size(); kept > 0; kept--) {
      CubeFlight flight = new CubeFlight(expanded, kept, current);
      for (int[] tier : waiting) {
        flight.take(tier, random);
      }
      int[] open = flight.undecided();
      if (open.length < 2 || CubeLanding.land(expanded, open, current, random)) {
        break;
      }
      waiting = new int[][] {open};
    }
    for (int k = 0; k < units.length; k++) {
      // Rounding can leave a last unit just short of 0 or 1.
      if (current[k] > 0.5) {
        selection.add(units[k], 1 / initial[k]);
      }
    }
  }

  @Override
  public int usualDraws() {
    return draws;
  }

  @Override
  public boolean isCertain(int unit) {
    return probabilities[unit] == 1;
  }
}
