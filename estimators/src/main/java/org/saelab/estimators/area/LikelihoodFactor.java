package org.saelab.estimators.area;

/**
 * The factor h(A) by which an adjusted likelihood is multiplied. Each but the first is 0 at A = 0,
 * so that the maximum is never there. Over m areas, T = Σ A w, whose derivative is T' = Σ v w².
 */
enum LikelihoodFactor {
  /** h = 1. */
  NONE,
  /** h = √A (Chung et al. 2013). */
  ROOT,
  /** h = A (Li and Lahiri 2010). */
  LINEAR,
  /** h = (atan T)^(1/m) (Yoshimori and Lahiri 2014). */
  ARCTANGENT;

  /** Returns log h, given Σ w. */
  double log(double variance, double weights, int areas) {
    return switch (this) {
      case NONE -> 0;
      case ROOT -> Math.log(variance) / 2;
      case LINEAR -> Math.log(variance);
      case ARCTANGENT -> Math.log(Math.atan(variance * weights)) / areas;
    };
  }

  /**
   * Turns twice the derivative of log L into that of log h L. With a factor, the result is
   * multiplied by A, so as to be finite at 0.
   *
   * @param weights Σ w
   * @param slope T'
   */
  double adjust(double score, double variance, double weights, double slope, int areas) {
    double t = variance * weights;
    return switch (this) {
      case NONE -> score;
      case ROOT -> variance * score + 1;
      case LINEAR -> variance * score + 2;
      case ARCTANGENT ->
          variance * score
              + 2 * (t == 0 ? 1 : variance * slope / ((1 + t * t) * Math.atan(t))) / areas;
    };
  }
}
