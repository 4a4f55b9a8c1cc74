package org.saelab.estimators.mcmc;

import java.util.Arrays;
import org.saelab.core.Lanes;

/**
 * R-hat and effective sample size of the half-chains in one array (Vehtari et al. 2021, section 3).
 */
final class SplitChains {
  private static final LagKernel KERNEL = LagKernel.tuned();

  private final int count;
  private final int length;
  private final double[] values;
  private final double[] correlations;
  private final double[] means;
  private final double[] partials = new double[LagKernel.LAGS * Lanes.MOST];

  /** The autocovariances of the lags that were last worked out. */
  private final double[] covariances = new double[LagKernel.LAGS];

  private double variance;
  private double within;
  private double pooled;

  SplitChains(int count, int length) {
    this.count = count;
    this.length = length;
    this.means = new double[count];
    this.values = new double[count * length];
    this.correlations = new double[length + 2];
  }

  /** The array to fill before {@link #centre}. */
  double[] values() {
    return values;
  }

  /** Centres each half-chain, and returns R-hat. */
  double centre() {
    double sum = 0;
    double squares = 0;
    for (int start = 0; start < values.length; start += length) {
      double mean = sum(start) / length;
      means[start / length] = mean;
      for (int i = start; i < start + length; i++) {
        values[i] -= mean;
      }
      sum += mean;
      squares += mean * mean;
    }
    findCovariances(0);
    variance = covariances[0];
    within = variance * length / (length - 1);
    pooled = variance + (squares - sum * sum / count) / (count - 1);
    return pooled > 0 ? Math.sqrt(pooled / within) : 1;
  }

  /** The mean of the values as they were before they were centred. */
  double mean() {
    double sum = 0;
    for (double mean : means) {
      sum += mean;
    }
    return sum / count;
  }

  /**
   * Geyer's initial monotone sequence, once after {@link #centre}. Lags are computed as needed:
   * few, where mixing is good.
   */
  double effectiveSize() {
    if (!(pooled > 0)) {
      return values.length;
    }
    double even = 1;
    double odd = correlation(1);
    correlations[0] = even;
    correlations[1] = odd;
    int lag = 0;
    while (lag < length - 5 && even + odd > 0) {
      lag += 2;
      if (lag % LagKernel.LAGS == 0) {
        findCovariances(lag);
      }
      even = correlation(lag);
      odd = correlation(lag + 1);
      correlations[lag] = even + odd >= 0 || even > 0 ? even : 0;
      correlations[lag + 1] = odd;
    }
    double sum = lag == 0 ? 1 : 0;
    double pair = Double.POSITIVE_INFINITY;
    for (int t = 0; t < lag; t += 2) {
      pair = Math.min(pair, correlations[t] + correlations[t + 1]);
      sum += pair;
    }
    return values.length / Math.max(2 * sum - 1 + correlations[lag], 1 / Math.log10(values.length));
  }

  private double correlation(int lag) {
    return 1 - (within - covariances[lag % LagKernel.LAGS]) / pooled;
  }

  private void findCovariances(int firstLag) {
    Arrays.fill(covariances, 0);
    int inBlocks = Math.max(0, length - firstLag - LagKernel.LAGS + 1) / Lanes.MOST * Lanes.MOST;
    for (int start = 0; start < values.length; start += length) {
      KERNEL.products(values, start, start + inBlocks, firstLag, partials);
      for (int k = 0; k < covariances.length; k++) {
        double sum = 0;
        for (int lane = 0; lane < Lanes.MOST; lane++) {
          sum += partials[k * Lanes.MOST + lane];
        }
        int lag = firstLag + k;
        for (int i = start + inBlocks; i < start + length - lag; i++) {
          sum += values[i] * values[i + lag];
        }
        covariances[k] += sum / values.length;
      }
    }
  }

  /**
   * Returns the sum of squares about a point of the values as they were before they were centred.
   */
  double squaresAbout(double point) {
    double squares = variance * values.length;
    for (double mean : means) {
      squares += length * (mean - point) * (mean - point);
    }
    return squares;
  }

  /** Four sums, so that the additions need not wait for each other. */
  private double sum(int start) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = start;
    for (; i < start + length - 3; i += 4) {
      a += values[i];
      b += values[i + 1];
      c += values[i + 2];
      d += values[i + 3];
    }
    for (; i < start + length; i++) {
      a += values[i];
    }
    return (a + b) + (c + d);
  }
}
