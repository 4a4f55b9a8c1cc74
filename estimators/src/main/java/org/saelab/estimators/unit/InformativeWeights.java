package org.saelab.estimators.unit;

import java.util.Arrays;
import java.util.Map;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.population.InputException;

/**
 * Decides how far a model uses the survey's weights. They remove a bias only if they tell of y
 * beyond the domain and the covariates; otherwise they add noise. So they are scaled to average 1
 * in each domain, and tried as one more covariate, of y and of the size of its errors. That gives
 * the squared t statistics T and T'. A third test, with the normal score z, finds weights that are
 * informative in ways that differ between domains. Then
 *
 * <pre>
 * own = max(1 − 8 / T, 1 − 8 / T', (z − 2.3) / 1.5)      pooled = max(own, 1 − 2 / T)</pre>
 *
 * <p>both cut to [0, 1]. The working weights are 1 + own (w − 1). A {@link SelectionBias} that is
 * pooled over the domains adds far less noise than they do, and so needs less evidence.
 */
public final class InformativeWeights {
  /** How far a domain's own weights are used, and how far the bias of all domains is removed. */
  record Shares(double own, double pooled) {
    static final Shares NONE = new Shares(0, 0);
  }

  private static final double OWN_THRESHOLD = 8;
  private static final double POOLED_THRESHOLD = 2;
  private static final double LEAST_SCORE = 2.3;
  private static final double FULL_SCORE = 3.8;

  /** Weights that differ by less than this share are equal, but for rounding. */
  static final double ROUNDING = 1e-6;

  private final SampledUnits sample;

  /**
   * Each unit's scaled weight, less 1. A weight of 0 is raised a little, so that every group has a
   * mean.
   */
  private final double[] excess;

  InformativeWeights(SampledUnits sample) {
    this.sample = sample;
    excess = new double[sample.count()];
    for (int[] units : sample.members()) {
      double mean = Arrays.stream(units).mapToDouble(i -> sample.weights()[i]).average().orElse(0);
      for (int unit : units) {
        excess[unit] = mean > 0 ? Math.max(ROUNDING, sample.weights()[unit] / mean) - 1 : 0;
      }
    }
  }

  double[] working(double share) {
    return Arrays.stream(excess).map(value -> 1 + share * value).toArray();
  }

  /** Tests the weights, given the model without them. */
  Shares shares(NestedError model, double[] y) {
    if (Arrays.stream(excess).allMatch(value -> Math.abs(value) < ROUNDING)) {
      return Shares.NONE;
    }
    NestedErrorFit fit = model.fit(y, true);
    double[] spreads = fit.standardisedErrors(y);
    Arrays.setAll(spreads, unit -> Math.abs(spreads[unit]));
    double ofMean = statistic(y);
    double own =
        Math.max(
            1 - OWN_THRESHOLD / Math.max(ofMean, statistic(spreads)),
            (scoreOfDomains(fit, y) - LEAST_SCORE) / (FULL_SCORE - LEAST_SCORE));
    own = Math.max(0, Math.min(1, own));
    return new Shares(own, Math.max(own, 1 - POOLED_THRESHOLD / ofMean));
  }

  /**
   * Sums each domain's squared Σ (w − 1) r over its variance, which is the model's or, against
   * heavy tails, the sum of the terms' squares. Wilson and Hilferty's cube root makes that a normal
   * score.
   */
  private double scoreOfDomains(NestedErrorFit fit, double[] y) {
    GroupSums groups = fit.model.groups;
    double[] fitted = fit.fitted();
    double[] groupMeans = groups.means(excess);
    int[][] members = sample.members();
    double sum = 0;
    int count = 0;
    for (int d = 0; d < members.length; d++) {
      double shift = 0;
      double squares = 0;
      double variance = 0;
      for (int unit : members[d]) {
        double term = excess[unit] * (y[unit] - fitted[unit] - fit.residuals[d]);
        shift += term;
        squares += term * term;
        variance += fit.variances().units() * excess[unit] * excess[unit];
      }
      if (variance > ROUNDING * fit.variances().units()) {
        for (int group : groups.ofDomain[d]) {
          variance +=
              fit.variances().clusters() * Math.pow(groups.counts[group] * groupMeans[group], 2);
        }
        sum += shift * shift / Math.max(variance, squares);
        count++;
      }
    }
    double spread = 2.0 / (9 * count);
    return count == 0 ? 0 : (Math.cbrt(sum / count) - 1 + spread) / Math.sqrt(spread);
  }

  private double statistic(double[] y) {
    try {
      NestedErrorFit fit = new NestedError(withWeightsAsCovariate()).fit(y, true);
      int last = sample.x().width();
      return Math.pow(fit.coefficients()[last] / fit.coefficientErrors()[last], 2);
    } catch (InputException e) {
      // The covariates hold the weights already, or the sample is too small to test them.
      return 0;
    }
  }

  private SampledUnits withWeightsAsCovariate() {
    DesignMatrix x = sample.x();

    Map<String, double[]> columns = x.slopeColumns();
    // A blank name cannot clash with a covariate's.
    columns.put("", excess);
    return sample.withX(DesignMatrix.of(x.rows(), x.hasIntercept(), columns));
  }
}
