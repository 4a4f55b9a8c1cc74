package org.saelab.estimators.survey;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/**
 * The pairs of variables whose covariances are wanted. Each variable with itself comes first, in
 * order.
 */
public record Products(int variables, int[] first, int[] second) {
  public static Products variances(int variables) {
    int[] each = IntStream.range(0, variables).toArray();
    return new Products(variables, each, each);
  }

  public static Products all(int variables) {
    IntArrayList first = new IntArrayList(variances(variables).first());
    IntArrayList second = first.clone();
    for (int a = 0; a < variables; a++) {
      for (int b = a + 1; b < variables; b++) {
        first.add(a);
        second.add(b);
      }
    }
    return new Products(variables, first.toIntArray(), second.toIntArray());
  }

  public int count() {
    return first.length;
  }

  /** Adds factor × z_a z_b for each pair. */
  public void add(double[] sums, double factor, double[] z) {
    for (int pair = 0; pair < first.length; pair++) {
      sums[pair] += factor * z[first[pair]] * z[second[pair]];
    }
  }
}
