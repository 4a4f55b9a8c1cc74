package org.saelab.sampling;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws with replacement, unit k with chance p_k = x_k / Σ x and Hansen-Hurwitz weight 1 / (n p_k).
 */
final class PpsReplacementDesign implements Design {
  private static final int BATCH = 256;

  private final WeightedChoice choice;
  private final double[] weights;
  private final int draws;

  PpsReplacementDesign(double[] sizes, int draws) {
    double total = Arrays.stream(InclusionProbabilities.requireSizes(sizes)).sum();
    this.draws = InclusionProbabilities.requirePossible(draws, Integer.MAX_VALUE, "units");
    this.choice = new WeightedChoice(sizes);
    this.weights = Arrays.stream(sizes).map(size -> total / size / draws).toArray();
  }

  @Override
  public void draw(UniformRandomProvider random, Selection selection) {
    double[] uniforms = new double[Math.min(BATCH, draws)];
    int[] units = new int[uniforms.length];
    for (int left = draws; left > 0; left -= BATCH) {
      int count = Math.min(BATCH, left);
      for (int j = 0; j < count; j++) {
        uniforms[j] = random.nextDouble();
      }
      choice.choose(uniforms, count, units);
      for (int j = 0; j < count; j++) {
        selection.add(units[j], weights[units[j]]);
      }
    }
  }
}
