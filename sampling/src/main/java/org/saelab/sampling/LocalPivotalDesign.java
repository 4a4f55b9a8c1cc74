package org.saelab.sampling;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.core.Indices;
import org.saelab.sampling.geometry.KdTree;
import org.saelab.sampling.geometry.NeighbourSearch;

/**
 * The second local pivotal method of Grafström, Lundström and Schelin (2012), whose samples are
 * well spread. An undecided unit i is chosen at random, and competes with its nearest undecided
 * neighbour j. One of them rises to min(1, π_i + π_j) and the other keeps the rest, with chances
 * that leave both expectations as they were. That decides at least one of the two.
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
    int left = open.length;
    while (left > 0) {
      // A point stays on the list until it is found to be decided.
      int place = random.nextInt(left);
      int point = open[place];
      if (isOpen(current[point])) {
        compete(point, current, search, random);
      }
      if (!isOpen(current[point])) {
        open[place] = open[--left];
      }
    }
    for (int point = 0; point < units.length; point++) {
      if (current[point] == 1) {
        selection.add(units[point], 1 / initial[point]);
      }
    }
  }

  private static void compete(
      int point, double[] current, NeighbourSearch search, UniformRandomProvider random) {
    search.remove(point);
    int rival = search.nearest(point);
    if (rival < 0) {
      // The probabilities add up to a whole number, so the last is 0 or 1 but for rounding.
      current[point] = Math.rint(current[point]);
      return;
    }
    double sum = current[point] + current[rival];
    double high = Math.min(1, sum);
    double low = sum - high;
    boolean rises = random.nextDouble() * (high - low) < current[point] - low;
    current[point] = rises ? high : low;
    current[rival] = rises ? low : high;
    if (isOpen(current[point])) {
      search.restore(point);
    }
    if (!isOpen(current[rival])) {
      search.remove(rival);
    }
  }

  private static boolean isOpen(double probability) {
    return probability > 0 && probability < 1;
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
