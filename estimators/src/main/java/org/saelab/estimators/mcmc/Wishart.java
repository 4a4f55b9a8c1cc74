package org.saelab.estimators.mcmc;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;

/** Draws the precision matrix whose inverse is IW(ν, S), by Bartlett's decomposition. */
public final class Wishart {
  private final int size;
  private final double[] column;

  public Wishart(int size) {
    this.size = size;
    this.column = new double[size];
  }

  /** Writes the whole precision matrix. The scale S is overwritten. */
  public void draw(double degrees, double[] scale, double[] precision, Variates variates) {
    Cholesky.require(scale, size);
    Arrays.fill(precision, 0);
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < size; i++) {
        column[i] =
            i < j
                ? 0
                : i > j ? variates.normal() : Math.sqrt(2 * variates.gamma((degrees - j) / 2));
      }
      Cholesky.backward(scale, size, column);
      ArrayMaths.addOuter(precision, 1, column);
    }
  }
}
