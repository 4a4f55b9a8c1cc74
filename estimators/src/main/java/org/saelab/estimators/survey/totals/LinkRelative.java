package org.saelab.estimators.survey.totals;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The link relative of a simple random sample: R̂ = Σ y_t / Σ y_(t−1) over the units that report in
 * both months, with the linearised variance (1 − n / N) n s²(y_t − R̂ y_(t−1)) / (Σ y_(t−1))². R̂
 * is Gershunskaya and Savitsky's equation 10 with equal weights, and {@link #chain} their equation
 * 11.
 *
 * @param ratio NaN without a matched unit
 * @param variance NaN with fewer than two
 */
public record LinkRelative(double ratio, double variance, int matched) {
  /** Estimates from each sampled unit's two months, NaN where it did not report. */
  public static LinkRelative of(double[] before, double[] after, int populationSize) {
    int[] units =
        IntStream.range(0, before.length)
            .filter(unit -> !Double.isNaN(before[unit] + after[unit]))
            .toArray();
    int n = units.length;
    double base = Arrays.stream(units).mapToDouble(unit -> before[unit]).sum();
    double ratio = Arrays.stream(units).mapToDouble(unit -> after[unit]).sum() / base;
    double squares =
        Arrays.stream(units)
            .mapToDouble(unit -> Math.pow(after[unit] - ratio * before[unit], 2))
            .sum();
    return new LinkRelative(
        ratio,
        n < 2
            ? Double.NaN
            : (1 - (double) n / populationSize) * n / (n - 1) * squares / (base * base),
        n);
  }

  /** Chains levels from a known one. A month without a ratio is carried forward unchanged. */
  public static double[] chain(double known, double[] ratios) {
    double[] levels = new double[ratios.length + 1];
    levels[0] = known;
    for (int t = 0; t < ratios.length; t++) {
      levels[t + 1] = levels[t] * (Double.isNaN(ratios[t]) ? 1 : ratios[t]);
    }
    return levels;
  }
}
