package org.saelab.estimators.mcmc;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.saelab.estimators.algebra.Sums;

/**
 * R-hat and effective sample size of the half-chains in one array (Vehtari et al. 2021, section 3).
 */
final class SplitChains {
  /** Autocovariances are worked out for so many lags at a time. */
  private static final int LAGS = 4;

  /** The partial sums of an autocovariance. Their number and order fix its last bits. */
  private static final int PARTS = 8;

  private final int count;
  private final int length;
  private final double[] values;
  private final double[] correlations;
  private final double[] means;

  /** The autocovariances of the lags that were last worked out. */
  private final double[] covariances = new double[LAGS];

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
      double mean = Sums.of(values, start, start + length) / length;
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
    return StatUtils.sum(means) / count;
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
      if (lag % LAGS == 0) {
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
    return 1 - (within - covariances[lag % LAGS]) / pooled;
  }

  private void findCovariances(int firstLag) {
    Arrays.fill(covariances, 0);
    int inBlocks = Math.max(0, length - firstLag - LAGS + 1) / PARTS * PARTS;
    for (int start = 0; start < values.length; start += length) {
      for (int k = 0; k < LAGS; k++) {
        int lag = firstLag + k;
        double sum = laggedProducts(start, start + inBlocks, lag);
        for (int i = start + inBlocks; i < start + length - lag; i++) {
          sum += values[i] * values[i + lag];
        }
        covariances[k] += sum / values.length;
      }
    }
  }

  /** Returns Σ x[i] x[i + lag] over a range whose length is a multiple of {@link #PARTS}. */
  private double laggedProducts(int from, int to, int lag) {
    double[] x = values;
    double sum = 0;
    for (int part = 0; part < PARTS; part += 4) {
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int i = from + part; i < to; i += PARTS) {
        a += x[i] * x[i + lag];
        b += x[i + 1] * x[i + 1 + lag];
        c += x[i + 2] * x[i + 2 + lag];
        d += x[i + 3] * x[i + 3 + lag];
      }
      sum = sum + a + b + c + d;
    }
    return sum;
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
}
