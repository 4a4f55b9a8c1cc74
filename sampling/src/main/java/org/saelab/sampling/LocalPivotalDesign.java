package org.saelab.sampling;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.core.Indices;
import org.saelab.sampling.geometry.Branchless;
import org.saelab.sampling.geometry.KdTree;
import org.saelab.sampling.geometry.NeighbourSearch;

/**
 * The second local pivotal method of Grafström, Lundström and Schelin (2012), whose samples are
 * well spread. An undecided unit i is chosen at random, and competes with its nearest undecided
 * neighbour j. One of them rises to min(1, π_i + π_j) and the other keeps the rest, with chances
 * that leave both expectations as they were. That decides one of the two.
 *
 * <p>Distances are Euclidean, in columns that are standardised over the units that may or may not
 * be drawn.
 */
final class LocalPivotalDesign implements Design {
  private final double[] probabilities;
  private final KdTree tree;
  private final int draws;

  // By point of the tree.
  private final int[] units;
  private final double[] initial;

  LocalPivotalDesign(double[] sizes, double[][] columns, int sampleSize) {
    probabilities = InclusionProbabilities.proportionalTo(sizes, sampleSize);
    draws = InclusionProbabilities.draws(probabilities);
    int[] uncertain = InclusionProbabilities.uncertain(probabilities);
    double[] equal = new double[uncertain.length];
    Arrays.fill(equal, 1);
    tree =
        new KdTree(KdTree.standardised(Balance.pick(columns, uncertain), equal), uncertain.length);
    units = new int[uncertain.length];
    Arrays.setAll(units, point -> uncertain[tree.row(point)]);
    initial = Indices.pick(probabilities, units);
  }

  @Override
  public void draw(UniformRandomProvider random, Selection selection) {
    double[] current = initial.clone();
    NeighbourSearch search = new NeighbourSearch(tree, random);
    int[] open = new int[units.length];
    Arrays.setAll(open, point -> point);
    int[] places = open.clone();
    for (int left = open.length - 1; left > 0; left--) {
      int point = open[random.nextInt(left + 1)];
      int decided = compete(point, search.nearest(point), current, random);
      search.remove(decided);
      open[places[decided]] = open[left];
      places[open[left]] = places[decided];
    }
    for (int point = 0; point < units.length; point++) {
      // The probabilities add up to a whole number, so the last is 0 or 1 but for rounding.
      if (current[point] > 0.5) {
        selection.add(units[point], 1 / initial[point]);
      }
    }
  }

  /** Takes one of two points to 0 or 1, gives the other the rest, and returns the first. */
  private static int compete(int point, int rival, double[] current, UniformRandomProvider random) {
    double sum = current[point] + current[rival];
    double bound = Branchless.signBit(1 - sum);
    double own = Math.abs(current[point] - bound);
    double other = Math.abs(current[rival] - bound);
    // The point that is nearer to the bound is the likelier to reach it.
    int isPoint = Branchless.signBit(random.nextDouble() * (own + other) - other);
    int decided = rival + isPoint * (point - rival);
    current[decided] = bound;
    current[point + rival - decided] = sum - bound;
    return decided;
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
