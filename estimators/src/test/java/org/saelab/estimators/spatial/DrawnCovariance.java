package org.saelab.estimators.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.ejml.simple.SimpleMatrix;
import org.saelab.estimators.JointErrors;

/** The mean products of many draws of joint errors. */
public final class DrawnCovariance {
  private static final int DRAWS = 20_000;

  private DrawnCovariance() {}

  static SimpleMatrix of(JointErrors errors) {
    UniformRandomProvider random = RandomSource.L64_X128_MIX.create(1L);
    double[][] draws = new double[DRAWS][];
    Arrays.setAll(draws, number -> errors.draw(number, random));
    SimpleMatrix all = new SimpleMatrix(draws);
    return all.transpose().mult(all).divide(DRAWS);
  }

  /**
   * Checks every cell, and the variance of the rows' sum, in which small shared parts add up. Among
   * 10,000 cells of normal errors, one is five standard errors out in under 1 run in 100.
   */
  public static void assertIs(SimpleMatrix expected, JointErrors errors) {
    SimpleMatrix drawn = of(errors);
    double worst = Math.abs(drawn.elementSum() / expected.elementSum() - 1) / Math.sqrt(2);
    for (int r = 0; r < drawn.getNumRows(); r++) {
      for (int s = 0; s <= r; s++) {
        double variance = expected.get(r, r) * expected.get(s, s) + Math.pow(expected.get(r, s), 2);
        double gap = Math.abs(drawn.get(r, s) - expected.get(r, s));
        worst = Math.max(worst, gap / Math.sqrt(variance));
      }
    }
    assertThat(worst * Math.sqrt(DRAWS)).isLessThan(5);
  }
}
