package org.saelab.estimators.mcmc;

import org.saelab.core.Lanes;

/** The inner loop of autocovariances: Σ x[i] x[i + lag], for several lags in a row. */
class LagKernel {
  /** The lags of one call. */
  static final int LAGS = 4;

  static LagKernel tuned() {
    return new LagKernel();
  }

  /**
   * Writes {@link Lanes#MOST} partial sums for each lag from the given one on. The range of i is a
   * multiple of that number.
   */
  void products(double[] x, int from, int to, int firstLag, double[] partials) {
    for (int k = 0; k < LAGS; k++) {
      int lag = firstLag + k;
      for (int lane = 0; lane < Lanes.MOST; lane += 4) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int i = from + lane; i < to; i += Lanes.MOST) {
          a += x[i] * x[i + lag];
          b += x[i + 1] * x[i + 1 + lag];
          c += x[i + 2] * x[i + 2 + lag];
          d += x[i + 3] * x[i + 3 + lag];
        }
        int at = k * Lanes.MOST + lane;
        partials[at] = a;
        partials[at + 1] = b;
        partials[at + 2] = c;
        partials[at + 3] = d;
      }
    }
  }
}
