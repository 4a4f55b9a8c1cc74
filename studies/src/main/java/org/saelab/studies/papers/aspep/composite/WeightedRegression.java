package org.saelab.studies.papers.aspep.composite;

/**
 * The regression estimator of a total, N ȳ + b (X − N x̄), from weighted sums. With fewer than
 * three positive x, or no spread in x, the slope is 1. With no sample the estimate is X.
 */
record WeightedRegression(
    double weights, double sumX, double sumY, double sumXx, double sumXy, int positives) {
  /** Below this share of Σ w x², the spread of x is rounding error. */
  private static final double ROUNDING = 1e-12;

  WeightedRegression pooledWith(WeightedRegression other) {
    return new WeightedRegression(
        weights + other.weights,
        sumX + other.sumX,
        sumY + other.sumY,
        sumXx + other.sumXx,
        sumXy + other.sumXy,
        positives + other.positives);
  }

  boolean hasSlope() {
    return positives >= 3 && spread() > ROUNDING * sumXx;
  }

  double slope() {
    return hasSlope() ? (sumXy - sumX * meanY()) / spread() : 1;
  }

  /** Σ w (x − x̄)². */
  double spread() {
    return sumXx - sumX * meanX();
  }

  double meanX() {
    return sumX / weights;
  }

  double meanY() {
    return sumY / weights;
  }

  double total(int count, double totalX) {
    return weights == 0 ? totalX : count * meanY() + slope() * (totalX - count * meanX());
  }
}
