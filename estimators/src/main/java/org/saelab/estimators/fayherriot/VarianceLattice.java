package org.saelab.estimators.fayherriot;

import org.saelab.estimators.internal.fast.FastMaths;
import org.saelab.estimators.mcmc.Variates;

/**
 * Each sampled domain's likelihood with θ integrated out and σ² summed out. With k = a n* / 2 and f
 * = exp(z'γ), the density of y, v and log σ² is proportional to
 *
 * <pre>N(y − μ − x'β | 0, τ² + σ²) × Gamma(v | k, mean σ²) × (b f / σ²)² exp(−b f / σ²)</pre>
 *
 * <p>σ² is held as a score u, with log σ² = log s² + u / √(k + 2) about the s² that v suggests. Its
 * distribution then hardly depends on a. Each u is summed over a lattice through its present value.
 * The lattice is the same whichever of its points is the present one, so moving other parameters
 * under the sum and then drawing a point is exact (Neal 2011, MCMC using ensembles of states).
 */
final class VarianceLattice {
  private static final int MOST_POINTS = 16;

  /** The least spacing of the scores, and their reach past the two likely ends. */
  private static final double SPACING = 2.2;

  private static final double REACH = 2.8;

  /** Against the present state's exponent of 0, a term below this is lost in rounding. */
  private static final double NEGLIGIBLE = -50;

  private final VarianceModel variances;
  private final Outliers outliers;

  /** Where each domain's points start, and then where the last domain's end. */
  private final int[] starts;

  /** By domain, the exponent of the state at which the points were laid. It prevents underflow. */
  private final double[] offsets;

  /** By point: u, σ², f / σ², and the log of the factors that depend on a alone. */
  private double[] scores = new double[0];

  private double[] points = scores;
  private double[] loads = scores;
  private double[] logFactors = scores;

  /** By point: 1 / (τ² + σ²), and its root. */
  private double[] precisions = scores;

  private double[] roots = scores;

  VarianceLattice(VarianceModel variances, Outliers outliers) {
    this.variances = variances;
    this.outliers = outliers;
    offsets = new double[variances.samplingVariances.length];
    starts = new int[offsets.length + 1];
  }

  /** Lays the scores through the present state. {@link #place} must follow. */
  void lay(LinkingModel linking, Memberships members) {
    makeRoom();
    for (int i = 0; i < offsets.length; i++) {
      double present = variances.samplingVariances[i];
      double residual = linking.residual(i);
      double k = variances.halfDegrees(i, variances.shape);
      offsets[i] =
          logFactor(i, k, present, FastMaths.log(present))
              - 0.5 * residual * residual / (linking.variance + present)
              - members.scales[members.labels[i]] * variances.factors[i] / present;
      addScores(
          i,
          Math.sqrt(k + 2) * FastMaths.log(present / variances.typical(i, k, outliers.usualScale)));
    }
  }

  /**
   * The scores run from a σ² as low as v to one that takes the whole residual as sampling error. A
   * present score outside that window stays alone.
   */
  private void addScores(int i, double present) {
    int next = starts[i];
    double low = outliers.lowScores[i] - REACH;
    double high = outliers.highScores[i] + REACH;
    if (present > low && present < high) {
      double spacing = Math.max(SPACING, (high - low) / (MOST_POINTS - 1));
      int last = (int) ((high - present) / spacing);
      for (int step = -(int) ((present - low) / spacing); step <= last; step++) {
        scores[next++] = present + step * spacing;
      }
    } else {
      scores[next++] = present;
    }
    starts[i + 1] = next;
  }

  /** Most chains never lay a lattice, so its room is made on first use. */
  private void makeRoom() {
    int room = MOST_POINTS * offsets.length;
    if (scores.length < room) {
      scores = new double[room];
      points = new double[room];
      loads = new double[room];
      logFactors = new double[room];
      precisions = new double[room];
      roots = new double[room];
    }
  }

  /**
   * Turns the scores into variances for a value of a and of τ².
   *
   * @return the log of the factors that all of a domain's points share, summed over the domains
   */
  double place(double shape, double modelVariance) {
    double shared = variances.logGammaNormalisers(shape);
    for (int i = 0; i < offsets.length; i++) {
      double k = variances.halfDegrees(i, shape);
      double logTypical = FastMaths.log(variances.typical(i, k, outliers.usualScale));
      double sd = 1 / Math.sqrt(k + 2);
      for (int at = starts[i]; at < starts[i + 1]; at++) {
        double logPoint = logTypical + sd * scores[at];
        points[at] = FastMaths.exp(logPoint);
        loads[at] = variances.factors[i] / points[at];
        logFactors[at] = logFactor(i, k, points[at], logPoint) - offsets[i];
        precisions[at] = 1 / (modelVariance + points[at]);
        // The sd is the Jacobian of the score.
        roots[at] = sd * Math.sqrt(precisions[at]);
      }
    }
    return shared;
  }

  private double logFactor(int i, double k, double variance, double logVariance) {
    double misfit =
        k == 0
            ? 0
            : variances.logEstimatedVariances[i]
                - logVariance
                + 1
                - variances.estimatedVariances[i] / variance;
    return k * misfit - 2 * logVariance;
  }

  /** Writes each domain's likelihood in a cluster, times the cluster's weight. */
  void likelihoods(
      double[] residuals, double intercept, double scale, double weight, double[] into) {
    double factor = weight * scale * scale;
    for (int i = 0; i < into.length; i++) {
      into[i] = factor * sum(i, residuals[i] - intercept, scale);
    }
  }

  /** Draws a domain's σ² from among its points, given its residual and its cluster's b. */
  double draw(int i, double residual, double scale, Variates variates) {
    int at = starts[i];
    int last = starts[i + 1] - 1;
    if (at < last) {
      double left = variates.uniform() * sum(i, residual, scale) - term(at, residual, scale);
      while (left > 0 && at < last) {
        left -= term(++at, residual, scale);
      }
    }
    return points[at];
  }

  private double sum(int i, double residual, double scale) {
    double sum = 0;
    for (int at = starts[i]; at < starts[i + 1]; at++) {
      sum += term(at, residual, scale);
    }
    return sum;
  }

  private double term(int at, double residual, double scale) {
    double exponent =
        logFactors[at] - 0.5 * precisions[at] * residual * residual - scale * loads[at];
    return exponent < NEGLIGIBLE ? 0 : roots[at] * FastMaths.exp(exponent);
  }
}
