package org.saelab.estimators.count;

import org.saelab.estimators.mcmc.LogSum;
import org.saelab.estimators.mcmc.Variates;

/**
 * Two random walks from 0, seen through φ = g₁ + g₂ u + e: a Kalman filter that gives the
 * likelihood with the walks integrated out, and a backward pass that draws them.
 */
final class PairWalk {
  /** By period: n, Σu, Σu², Σφ, Σφu, Σφ². */
  final double[][] sums;

  /** By period, g₁ and g₂. */
  final double[][] path;

  private final double[] gaps;

  /** By period, the filtered means and then the covariance's entries 11, 12 and 22. */
  private final double[][] filtered;

  private final LogSum logs = new LogSum();

  PairWalk(double[] gaps) {
    this.gaps = gaps;
    sums = new double[gaps.length][6];
    path = new double[gaps.length][2];
    filtered = new double[gaps.length][5];
  }

  /** Filters, given the sds of e and of the two walks' steps, and returns the log likelihood. */
  double filter(double[] sds) {
    double w = 1 / (sds[0] * sds[0]);
    double m1 = 0;
    double m2 = 0;
    double p11 = 0;
    double p12 = 0;
    double p22 = 0;
    double squares = 0;
    double count = 0;
    for (int t = 0; t < gaps.length; t++) {
      double[] s = sums[t];
      p11 += gaps[t] * sds[1] * sds[1];
      p22 += gaps[t] * sds[2] * sds[2];
      // With A = H'H / sd², the new covariance is (P + |P| adj A) / |I + A P|.
      double priorDeterminant = Math.max(0, p11 * p22 - p12 * p12);
      double determinant =
          1
              + w * (s[0] * p11 + 2 * s[1] * p12 + s[2] * p22)
              + priorDeterminant * w * w * Math.max(0, s[0] * s[2] - s[1] * s[1]);
      p11 = (p11 + priorDeterminant * w * s[2]) / determinant;
      p12 = (p12 - priorDeterminant * w * s[1]) / determinant;
      p22 = (p22 + priorDeterminant * w * s[0]) / determinant;
      double r1 = w * (s[3] - s[0] * m1 - s[1] * m2);
      double r2 = w * (s[4] - s[1] * m1 - s[2] * m2);
      double d1 = p11 * r1 + p12 * r2;
      double d2 = p12 * r1 + p22 * r2;
      squares += w * (s[5] - m1 * s[3] - m2 * s[4]) - (m1 + d1) * r1 - (m2 + d2) * r2;
      count += s[0];
      logs.add(determinant);
      m1 += d1;
      m2 += d2;
      filtered[t][0] = m1;
      filtered[t][1] = m2;
      filtered[t][2] = p11;
      filtered[t][3] = p12;
      filtered[t][4] = p22;
    }
    return -count * Math.log(sds[0]) - 0.5 * (squares + logs.take());
  }

  /** Draws the path, after a filter with the same sds. */
  void draw(double[] sds, Variates variates) {
    for (int t = gaps.length - 1; t >= 0; t--) {
      double[] f = filtered[t];
      double m1 = f[0];
      double m2 = f[1];
      double c11 = f[2];
      double c12 = f[3];
      double c22 = f[4];
      if (t + 1 < gaps.length) {
        // The gain is G = P (P + Q)⁻¹, and the covariance G Q.
        double q1 = gaps[t + 1] * sds[1] * sds[1];
        double q2 = gaps[t + 1] * sds[2] * sds[2];
        double own = Math.max(0, c11 * c22 - c12 * c12);
        double inverse = 1 / (own + c11 * q2 + c22 * q1 + q1 * q2);
        double g11 = (own + c11 * q2) * inverse;
        double g22 = (own + c22 * q1) * inverse;
        m1 += g11 * (path[t + 1][0] - f[0]) + c12 * q1 * inverse * (path[t + 1][1] - f[1]);
        m2 += c12 * q2 * inverse * (path[t + 1][0] - f[0]) + g22 * (path[t + 1][1] - f[1]);
        c11 = g11 * q1;
        c12 = c12 * q1 * q2 * inverse;
        c22 = g22 * q2;
      }
      double first = Math.sqrt(c11) * variates.normal();
      path[t][0] = m1 + first;
      path[t][1] =
          m2
              + c12 / c11 * first
              + Math.sqrt(Math.max(0, c22 - c12 * c12 / c11)) * variates.normal();
    }
  }
}
