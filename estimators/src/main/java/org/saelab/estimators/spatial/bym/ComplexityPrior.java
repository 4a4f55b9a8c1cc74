package org.saelab.estimators.spatial.bym;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.proportion.LogitNormal;

/**
 * The penalised-complexity prior of φ (Riebler et al. 2016). The distance d from the model with no
 * spatial effect is exponential, with the rate λ at which P(φ &lt; ½) = ⅔. For the covariance R of
 * m spatial effects, their precision Q, and t = logit φ:
 *
 * <pre>
 * d² = φ (tr R − m) − log |(1 − φ) 1 + φ R|
 *    = φ (tr R − m) − m log(1 − φ) − log |Q + eᵗ 1| + log |Q|</pre>
 *
 * <p>The last determinants are among the effects that sum to 0, and need no eigenvalues.
 */
final class ComplexityPrior {
  /** Below this t, d is in proportion to eᵗ, and its formula would be lost in rounding. */
  private static final double LEAST_LOGIT = -10;

  /** Above this t, d² grows by 1 for each component and unit of t. Much of the prior is there. */
  private static final double MOST_LOGIT = 20;

  /** d², with its derivative by t. */
  private record Square(double value, double slope) {}

  private final ScaledGraph graph;
  private final double excessTrace;
  private final double logDeterminant;
  private final Square highest;
  private final double rate;

  ComplexityPrior(ScaledGraph graph) {
    this.graph = graph;
    ConstrainedField prior = graph.field(new double[graph.size()]);
    excessTrace = Arrays.stream(prior.variances()).sum() - graph.size();
    logDeterminant = prior.logDeterminant();
    highest = square(MOST_LOGIT);
    rate = Math.log(3) / Math.sqrt(square(0).value);
  }

  private Square square(double logit) {
    double odds = Math.exp(logit);
    double phi = LogitNormal.share(logit);
    int areas = graph.size();
    ConstrainedField field = graph.field(ArrayMaths.filled(areas, odds));
    double trace = Arrays.stream(field.variances()).sum();
    return new Square(
        phi * excessTrace + areas * Math.log1p(odds) - (field.logDeterminant() - logDeterminant),
        phi * (excessTrace / (1 + odds) + areas) - odds * trace);
  }

  /** Returns λ. */
  double rate() {
    return rate;
  }

  /** Returns the log density of t, less a constant. */
  double logDensity(double logit) {
    if (logit < LEAST_LOGIT) {
      return logDensity(LEAST_LOGIT) + logit - LEAST_LOGIT;
    }
    int components = graph.anchors.length;
    Square square =
        logit < MOST_LOGIT
            ? square(logit)
            : new Square(highest.value + components * (logit - MOST_LOGIT), components);
    double distance = Math.sqrt(square.value);
    return Math.log(square.slope / distance) - rate * distance;
  }
}
