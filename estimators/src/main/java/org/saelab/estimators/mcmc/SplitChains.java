package org.saelab.estimators.mcmc;

/**
 * R-hat and effective sample size of the half-chains in one array (Vehtari et al. 2021, section 3).
 */
final class SplitChains {
  private final int count;
  private final int length;
  private final double[] values;
  private final double[] correlations;
  private double within;
  private double pooled;

  SplitChains(int count, int length) {
    this.count = count;
    this.length = length;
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
      double mean = 0;
      for (int i = start; i < start + length; i++) {
        mean += values[i];
      }
      mean /= length;
      for (int i = start; i < start + length; i++) {
        values[i] -= mean;
      }
      sum += mean;
      squares += mean * mean;
    }
    double variance = autocovariance(0);
    within = variance * length / (length - 1);
    pooled = variance + (squares - sum * sum / count) / (count - 1);
    return pooled > 0 ? Math.sqrt(pooled / within) : 1;
  }

  /** Geyer's initial monotone sequence. Lags are computed as needed: few, where mixing is good. */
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
    return 1 - (within - autocovariance(lag)) / pooled;
  }

  /** Four sums, so that the additions need not wait for each other. */
  private double autocovariance(int lag) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int start = 0; start < values.length; start += length) {
      int end = start + length - lag;
      int i = start;
      for (; i < end - 3; i += 4) {
        a += values[i] * values[i + lag];
        b += values[i + 1] * values[i + 1 + lag];
        c += values[i + 2] * values[i + 2 + lag];
        d += values[i + 3] * values[i + 3 + lag];
      }
      for (; i < end; i++) {
        a += values[i] * values[i + lag];
      }
    }
    return (a + b + c + d) / values.length;
  }
}
