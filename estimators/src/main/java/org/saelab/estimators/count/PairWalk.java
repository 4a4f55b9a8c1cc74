package org.saelab.estimators.count;

import org.saelab.estimators.mcmc.LogSum;
import org.saelab.estimators.mcmc.Variates;

/**
 * Two random walks from 0, seen through φ = g₁ + g₂ u + e: a Kalman filter that gives the
 * likelihood with the walks integrated out, and a backward pass that draws them.
 */
final class PairWalk {
  /**
   * By period: n, the means of u and φ, Σ (u − ū)², the slope of φ on u, and the residual sum of
   * squares.
   */
  private final double[][] sums;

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
    double variance = sds[0] * sds[0];
    double squares = 0;
    double unexplained = 0;
    for (int t = 0; t < gaps.length; t++) {
      double[] s = sums[t];
      double[] state = filtered[t];
      for (int k = 0; k < state.length; k++) {
        state[k] = t == 0 ? 0 : filtered[t - 1][k];
      }
      state[2] += gaps[t] * sds[1] * sds[1];
      state[4] += gaps[t] * sds[2] * sds[2];
      // The mean and the slope are independent observations. Sums of raw squares would cancel as
      // the sd nears 0.
      squares +=
          (s[0] > 0 ? observe(state, 1, s[1], s[2], variance / s[0]) : 0)
              + (s[3] > 0 ? observe(state, 0, 1, s[4], variance / s[3]) : 0);
      double left = s[0] - Math.signum(s[0]) - Math.signum(s[3]);
      squares += left > 0 ? s[5] / variance : 0;
      unexplained += left;
    }
    return -unexplained * Math.log(sds[0]) - 0.5 * (squares + logs.take());
  }

  /**
   * Updates a state by one observation of h₁ g₁ + h₂ g₂, and returns its squared standardised
   * innovation.
   */
  private double observe(double[] state, double h1, double h2, double value, double errorVariance) {
    double k1 = state[2] * h1 + state[3] * h2;
    double k2 = state[3] * h1 + state[4] * h2;
    double variance = Math.max(0, h1 * k1 + h2 * k2) + errorVariance;
    double error = value - h1 * state[0] - h2 * state[1];
    logs.add(variance);
    state[0] += k1 * error / variance;
    state[1] += k2 * error / variance;
    state[2] = Math.max(0, state[2] - k1 * k1 / variance);
    state[3] -= k1 * k2 / variance;
    state[4] = Math.max(0, state[4] - k2 * k2 / variance);
    return error * error / variance;
  }

  /** Takes each period's u, which never change. The periods are those of a level of a layout. */
  void setLoadings(Layout layout, int level, double[] loadings) {
    for (int t = 0; t < sums.length; t++) {
      int from = layout.start(level, t);
      int to = layout.start(level, t + 1);
      double[] s = sums[t];
      for (int i = from; i < to; i++) {
        // A running mean stays exact where all u are equal, and the sum of squares is then 0.
        double weight = 1 / ++s[0];
        double gap = loadings[i] - s[1];
        s[1] += weight * gap;
        s[3] += (1 - weight) * gap * gap;
      }
    }
  }

  /** Sums up each period's φ. */
  void summarise(Layout layout, int level, double[] loadings, double[] phi) {
    for (int t = 0; t < sums.length; t++) {
      int from = layout.start(level, t);
      int to = layout.start(level, t + 1);
      double[] s = sums[t];
      double mean = from < to ? Layout.sum(phi, from, to) / s[0] : 0;
      double products = 0;
      for (int i = from; i < to; i++) {
        products += (loadings[i] - s[1]) * (phi[i] - mean);
      }
      double slope = s[3] > 0 ? products / s[3] : 0;
      double squares = 0;
      for (int i = from; i < to; i++) {
        double residual = phi[i] - mean - slope * (loadings[i] - s[1]);
        squares += residual * residual;
      }
      s[2] = mean;
      s[4] = slope;
      s[5] = squares;
    }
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
      double slope = c11 > 0 ? c12 / c11 : 0;
      path[t][0] = m1 + first;
      path[t][1] =
          m2 + slope * first + Math.sqrt(Math.max(0, c22 - slope * c12)) * variates.normal();
    }
  }
}
