package org.saelab.results.measure;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/**
 * Differences and ratios between two estimators' group figures, with the same block left out of
 * both.
 */
public final class PairedJackknife {
  private static final double NOMINAL_COVERAGE = 0.95;

  /** For all but coverage, less is better. */
  private static final Set<String> MEASURES =
      Set.of("mad", "mse", "rmse", "rrmse", "arb", "cv", "ltr", "coverage", "length");

  private final Jackknife own;
  private final Jackknife baseline;
  private final Map<String, double[][]> squares = new LinkedHashMap<>();

  private int blocks;

  public PairedJackknife(Jackknife own, Jackknife baseline) {
    this.own = own;
    this.baseline = baseline;
    own.measures().stream()
        .filter(MEASURES::contains)
        .filter(baseline.measures()::contains)
        .forEach(
            measure -> squares.put(measure, new double[own.groupValues(measure, false).length][3]));
  }

  /**
   * Takes account of the block that both have just left out; the weight is the share of replicates
   * that remain.
   */
  public void follow(double weight) {
    blocks++;
    squares.forEach(
        (measure, sums) -> {
          for (int group = 0; group < sums.length; group++) {
            double[] whole = contrasts(measure, group, false);
            double[] without = contrasts(measure, group, true);
            for (int k = 0; k < whole.length; k++) {
              sums[group][k] += weight * (without[k] - whole[k]) * (without[k] - whole[k]);
            }
          }
        });
  }

  /** Gives the contrasts of one group, measure by measure. */
  public void group(int group, BiConsumer<String, Contrast> sink) {
    int replicates = Math.min(own.fits(), baseline.fits());
    boolean sameRows = own.scoredRows(group) == baseline.scoredRows(group);
    squares.forEach(
        (measure, sums) -> {
          double[] values = contrasts(measure, group, false);
          IntFunction<Figure> figure =
              k ->
                  new Figure(
                      values[k],
                      replicates > 1 ? Math.sqrt(sums[group][k]) : Double.NaN,
                      replicates,
                      0);
          if (!Double.isNaN(values[0])) {
            sink.accept(
                measure,
                new Contrast(figure.apply(0), figure.apply(1), figure.apply(2), sameRows, blocks));
          }
        });
  }

  private double[] contrasts(String measure, int group, boolean without) {
    double a = own.groupValues(measure, without)[group];
    double b = baseline.groupValues(measure, without)[group];
    double gain =
        measure.equals("coverage")
            ? Math.abs(b - NOMINAL_COVERAGE) - Math.abs(a - NOMINAL_COVERAGE)
            : b - a;
    return new double[] {a - b, b == 0 ? Double.NaN : a / b, gain};
  }
}
