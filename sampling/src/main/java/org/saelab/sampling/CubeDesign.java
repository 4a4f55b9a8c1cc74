package org.saelab.sampling;

import java.util.Arrays;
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
 */
final class CubeDesign implements Design {
  private final double[] probabilities;
  private final int[] units;
  private final double[] initial;
  private final int draws;

  /** The number of columns that are linearly independent in this stratum. */
  private final int width;

  /**
   * The x_k / π_k, by unit and then column. The columns are made orthogonal with a mean square of
   * 1, under the weights π, which changes no constraint and gives each the same cost in the
   * landing.
   */
  private final double[] expanded;

  CubeDesign(double[] sizes, double[][] columns, int sampleSize) {
    probabilities = InclusionProbabilities.proportionalTo(sizes, sampleSize);
    draws = InclusionProbabilities.draws(probabilities);
    units = InclusionProbabilities.uncertain(probabilities);
    initial = Indices.pick(probabilities, units);
    OrthonormalBasis basis = Balance.expanded(Balance.pick(columns, units), initial, initial);
    width = basis.size();
    expanded = new double[Math.multiplyExact(units.length, width)];
    double scale = Math.sqrt(Arrays.stream(initial).sum());
    for (int j = 0; j < width; j++) {
      double[] column = basis.column(j);
      for (int k = 0; k < units.length; k++) {
        expanded[k * width + j] = scale * column[k];
      }
    }
  }

  @Override
  public void draw(UniformRandomProvider random, Selection selection) {
    double[] current = initial.clone();
    int[] open = new int[units.length];
    Arrays.setAll(open, k -> k);
    for (int kept = width; kept > 0 && open.length > 0; kept--) {
      open = new CubeFlight(expanded, width, kept, current).fly(open, random);
      if (CubeLanding.land(expanded, width, open, current, random)) {
        break;
      }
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
