package org.saelab.estimators.mcmc;

/**
 * R-hat and effective sample size of the half-chains in one array (Vehtari et al. 2021, section 3).
 */
final class SplitChains {
  private final int count;
  private final int length;
  private final double[] values;
  private final double[] correlations;
  private final double[] means;
  private double variance;
  private double within;
  private double pooled;
  private double atEven;
  private double atOdd;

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
    variance = autocovariance(0);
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
      autocovariances(lag);
      even = 1 - (within - atEven) / pooled;
      odd = 1 - (within - atOdd) / pooled;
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

  /** Works out the autocovariances at a lag and the next in one pass, as they share their loads. */
  private void autocovariances(int lag) {
    double even = 0;
    double otherEven = 0;
    double odd = 0;
    double otherOdd = 0;
    for (int start = 0; start < values.length; start += length) {
      int end = start + length - lag;
      int i = start;
      for (; i < end - 4; i += 4) {
        double second = values[i + lag + 1];
        double third = values[i + lag + 2];
        double fourth = values[i + lag + 3];
        even += values[i] * values[i + lag] + values[i + 1] * second;
        odd += values[i] * second + values[i + 1] * third;
        otherEven += values[i + 2] * third + values[i + 3] * fourth;
        otherOdd += values[i + 2] * fourth + values[i + 3] * values[i + lag + 4];
      }
      for (; i < end; i++) {
        even += values[i] * values[i + lag];
        odd += i + 1 < end ? values[i] * values[i + lag + 1] : 0;
      }
    }
    atEven = (even + otherEven) / values.length;
    atOdd = (odd + otherOdd) / values.length;
  }
}
