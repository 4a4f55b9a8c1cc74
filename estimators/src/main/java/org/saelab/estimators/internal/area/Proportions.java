package org.saelab.estimators.internal.area;

import java.util.stream.IntStream;
import org.saelab.estimators.linear.DesignMatrix;

/**
 * Direct estimates of proportions, with their covariates.
 *
 * @param shares each within [0, 1], or NaN for an unsampled area
 * @param sizes the effective sample sizes, positive wherever there is a share
 */
public record Proportions(double[] shares, double[] sizes, DesignMatrix covariates) {
  public int[] sampled() {
    return IntStream.range(0, shares.length).filter(row -> !Double.isNaN(shares[row])).toArray();
  }
}
