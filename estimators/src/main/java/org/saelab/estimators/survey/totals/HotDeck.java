package org.saelab.estimators.survey.totals;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * The synthetic predictor of Savitsky, Gershunskaya and Crankshaw, section 4.1. Each record of a
 * census takes the ratio of openings to employment of a random donor with its trend, industry and
 * size. An empty cell gives up size, then industry, and then trend.
 */
public final class HotDeck {
  private final int[] divisors;
  private final int[][][] donors;
  private final double[] ratios;

  /** Takes each donor's cell, (trend × industries + industry) × sizes + size, and its ratio. */
  public HotDeck(int trends, int industries, int sizes, int[] cells, double[] ratios) {
    int count = trends * industries * sizes;
    this.ratios = ratios;
    divisors = new int[] {1, sizes, industries * sizes, count};
    donors = new int[divisors.length][][];
    for (int level = 0; level < divisors.length; level++) {
      int divisor = divisors[level];
      int[] widened = Arrays.stream(cells).map(cell -> cell / divisor).toArray();
      donors[level] = Indices.byCode(widened, count / divisor);
    }
  }

  public boolean isEmpty(int cell) {
    return donors[0][cell].length == 0;
  }

  public double draw(int cell, UniformRandomProvider random) {
    int level = 0;
    while (donors[level][cell / divisors[level]].length == 0) {
      level++;
    }
    int[] pool = donors[level][cell / divisors[level]];
    return ratios[pool[random.nextInt(pool.length)]];
  }

  /** Scales the domains' predictions so that they add up to their regions' totals. */
  public static double[] benchmark(
      double[] predictions, int[] regions, IntToDoubleFunction totals) {
    double[] sums = new double[Arrays.stream(regions).max().orElse(0) + 1];
    for (int d = 0; d < regions.length; d++) {
      sums[regions[d]] += predictions[d];
    }
    return ArrayMaths.tabulate(
        regions.length, d -> predictions[d] * totals.applyAsDouble(regions[d]) / sums[regions[d]]);
  }
}
