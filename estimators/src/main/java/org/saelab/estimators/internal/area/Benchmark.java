package org.saelab.estimators.internal.area;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.saelab.estimators.internal.sparse.ArrayMaths;

/**
 * Makes some rows' estimates θ meet a target T for Σ ω θ, where the ω are shares for a mean, and
 * ones for a total. Each becomes θ + (T − Σ ω θ) k / Σ ω k.
 *
 * @param name says in words which target this is
 */
public record Benchmark(String name, int[] rows, double[] weights, double target) {
  /** What k is: θ itself, 1, or θ's MSE. */
  public enum Kind {
    RATIO,
    DIFFERENCE,
    MSE
  }

  public double aggregate(IntToDoubleFunction values) {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      sum += weights[i] * values.applyAsDouble(rows[i]);
    }
    return sum;
  }

  /**
   * Returns what gives a row's benchmarked draws. Each draw meets the target by itself, and an
   * estimate without draws is one draw.
   */
  public IntFunction<double[]> applyTo(IntFunction<double[]> draws, Kind kind, double[] mse) {
    double[] sums = new double[draws.apply(rows[0]).length];
    for (int i = 0; i < rows.length; i++) {
      ArrayMaths.add(sums, weights[i], draws.apply(rows[i]));
    }
    IntToDoubleFunction pull = row -> kind == Kind.MSE ? mse[row] : 1;
    double total = aggregate(pull);
    return row -> {
      double[] own = draws.apply(row).clone();
      Arrays.setAll(
          own,
          s ->
              kind == Kind.RATIO
                  ? own[s] * target / sums[s]
                  : own[s] + (target - sums[s]) * pull.applyAsDouble(row) / total);
      return own;
    };
  }
}
