package org.saelab.estimators.joint;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Σ ω θ over some rows: a total if each ω is 1, a mean if they are shares, or a difference. */
public record WeightedSum(int[] rows, double[] weights) {
  public static WeightedSum ofRow(int row) {
    return new WeightedSum(new int[] {row}, new double[] {1});
  }

  /** A row of weight 0, such as an empty domain, needs no value. */
  public double of(IntToDoubleFunction values) {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      sum += weights[i] == 0 ? 0 : weights[i] * values.applyAsDouble(rows[i]);
    }
    return sum;
  }

  public WeightedSum minus(WeightedSum other) {
    return new WeightedSum(
        IntStream.concat(Arrays.stream(rows), Arrays.stream(other.rows)).toArray(),
        DoubleStream.concat(Arrays.stream(weights), Arrays.stream(other.weights).map(w -> -w))
            .toArray());
  }
}
