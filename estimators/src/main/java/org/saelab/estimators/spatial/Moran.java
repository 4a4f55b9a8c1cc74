package org.saelab.estimators.spatial;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * Moran's I of some values on a map, with row-standardised weights among the areas that have a
 * value and a neighbour with one. Its mean and sd are those over all permutations of the values
 * (Cliff and Ord 1981), as in R's spdep.
 */
public record Moran(double value, double expected, double sd) {
  /**
   * Returns nothing where under four values are linked, or all are the same. NaN marks no value.
   */
  public static Optional<Moran> of(double[] values, int[][] neighbours) {
    int[][] linked = new int[values.length][];
    Arrays.setAll(
        linked,
        i ->
            Arrays.stream(neighbours[i])
                .filter(j -> Double.isFinite(values[i] + values[j]))
                .toArray());
    int[] used = IntStream.range(0, values.length).filter(i -> linked[i].length > 0).toArray();
    double n = used.length;
    double mean = Arrays.stream(used).mapToDouble(i -> values[i]).sum() / n;
    double squares = 0;
    double fourths = 0;
    double products = 0;
    double s1 = 0;
    double s2 = 0;
    for (int i : used) {
      double z = values[i] - mean;
      squares += z * z;
      fourths += z * z * z * z;
      double margins = 1;
      for (int j : linked[i]) {
        products += z * (values[j] - mean) / linked[i].length;
        s1 += Math.pow(1.0 / linked[i].length + 1.0 / linked[j].length, 2) / 2;
        margins += 1.0 / linked[j].length;
      }
      s2 += margins * margins;
    }
    double kurtosis = n * fourths / (squares * squares);
    double expected = -1 / (n - 1);
    // The weights sum to n.
    double moment =
        (n * ((n * n - 3 * n + 3) * s1 - n * s2 + 3 * n * n)
                - kurtosis * ((n * n - n) * s1 - 2 * n * s2 + 6 * n * n))
            / ((n - 1) * (n - 2) * (n - 3) * n * n);
    double variance = moment - expected * expected;
    return n < 4 || !(variance > 1e-12)
        ? Optional.empty()
        : Optional.of(new Moran(products / squares, expected, Math.sqrt(variance)));
  }

  /** Returns the one-sided p-value against positive correlation. */
  public double pValue() {
    return Erfc.value((value - expected) / (sd * Math.sqrt(2))) / 2;
  }
}
