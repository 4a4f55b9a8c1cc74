package org.saelab.estimators.area.bayes;

import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Variates;

/**
 * Draws the cluster and σ² of one of FHSC's suspects together, so that it passes quickly between a
 * large σ² and a cluster of its own. θ, the weights and the intercepts' precision are integrated
 * out, and σ² lies on the suspect's points of a {@link VarianceLattice}. With L = f / σ², a point's
 * term is
 *
 * <pre>
 * Gamma(v | k, mean σ²) × N(y − μ − x'β | 0, τ² + σ²) × L² ×
 *   (n_j + α / K) b² exp(−b L)                   in a cluster j with n_j other members
 *   (α / K) × empty × p(μ) / q(μ) × 2 / (1 + L)³  in a cluster of its own, with b integrated out
 * </pre>
 *
 * <p>The last μ has the prior p. It is the suspect's own if it is alone, and otherwise an auxiliary
 * variable drawn from a normal q about the suspect (after Neal 2000, algorithm 8).
 */
final class SuspectMoves {
  private final LinkingModel linking;
  private final VarianceModel variances;
  private final Memberships members;
  private final Outliers outliers;
  private final Variates variates;
  private final InterceptPrior prior;

  /** The clusters on offer, of which the last may be the suspect's own, with log weights. */
  private final int[] clusters;

  private final double[] logWeights;
  private int shared;
  private int offered;
  private double ownIntercept;

  private final double[] points = new double[LatticePoints.MOST_POINTS];

  /** By point and then offer. */
  private final double[] terms;

  SuspectMoves(
      LinkingModel linking,
      VarianceModel variances,
      Memberships members,
      Outliers outliers,
      Variates variates) {
    this.linking = linking;
    this.variances = variances;
    this.members = members;
    this.outliers = outliers;
    this.variates = variates;
    clusters = new int[members.sizes.length];
    logWeights = new double[clusters.length];
    terms = new double[points.length * clusters.length];
    prior = new InterceptPrior(clusters.length, variates);
  }

  /** Visits some suspects, given the concentration α. θ must be drawn again before it is used. */
  void update(double concentration) {
    boolean hasMoved = false;
    for (int place = 0; place < outliers.count; place++) {
      int suspect = outliers.suspects[place];
      if (variates.uniform() < outliers.visitChance(suspect)) {
        offerClusters(suspect, concentration / clusters.length);
        take(suspect, choose(weighPoints(suspect)));
        hasMoved = true;
      }
    }
    if (hasMoved) {
      prior.conditionOnOccupied(members, -1);
      linking.interceptPrecision = prior.drawPrecision();
    }
  }

  private void offerClusters(int i, double share) {
    int label = members.labels[i];
    boolean isAlone = members.sizes[label] == 1;
    shared = 0;
    for (int place = 0; place < members.occupied; place++) {
      int k = members.order[place];
      int others = members.sizes[k] - (k == label ? 1 : 0);
      if (others > 0) {
        clusters[shared] = k;
        logWeights[shared++] =
            FastMaths.log((others + share) * members.scales[k] * members.scales[k]);
      }
    }
    offered = Math.min(shared + 1, clusters.length);
    if (offered > shared) {
      double sd = Math.sqrt(2 * (outliers.usualVariance + outliers.usualSamplingVariances[i]));
      ownIntercept =
          isAlone ? members.intercepts[label] : linking.residuals[i] + sd * variates.normal();
      double score = (ownIntercept - linking.residuals[i]) / sd;
      prior.conditionOnOccupied(members, isAlone ? label : -1);
      clusters[shared] = isAlone ? label : members.order[members.occupied];
      logWeights[shared] =
          FastMaths.log(2 * (clusters.length - shared) * share * sd)
              + prior.logDensity(ownIntercept)
              + 0.5 * score * score;
    }
  }

  /** Sets the points and the logs of their terms, and returns how many terms there are. */
  private int weighPoints(int i) {
    double k = variances.halfDegrees(i, variances.shape);
    double logTypical = FastMaths.log(variances.typical(i, k, outliers.usualScale));
    double sd = 1 / Math.sqrt(k + 2);
    double present = (FastMaths.log(variances.samplingVariances[i]) - logTypical) / sd;
    int count = LatticePoints.scoresOf(i, present, outliers, points);
    for (int point = 0; point < count; point++) {
      double logVariance = logTypical + sd * points[point];
      double variance = FastMaths.exp(logVariance);
      double load = variances.factors[i] / variance;
      double halfPrecision = 0.5 / (linking.variance + variance);
      double common =
          variances.logFactor(i, k, variance, logVariance) + 0.5 * FastMaths.log(halfPrecision);
      points[point] = variance;
      for (int offer = 0; offer < offered; offer++) {
        boolean isOwn = offer == shared;
        double gap =
            linking.residuals[i] - (isOwn ? ownIntercept : members.intercepts[clusters[offer]]);
        terms[point * offered + offer] =
            common
                + logWeights[offer]
                - halfPrecision * gap * gap
                - (isOwn ? 3 * FastMaths.log(1 + load) : members.scales[clusters[offer]] * load);
      }
    }
    return count * offered;
  }

  private int choose(int count) {
    double greatest = Double.NEGATIVE_INFINITY;
    for (int at = 0; at < count; at++) {
      greatest = Math.max(greatest, terms[at]);
    }
    double total = 0;
    for (int at = 0; at < count; at++) {
      total += FastMaths.exp(Math.max(terms[at] - greatest, -100));
      terms[at] = total;
    }
    double point = total * variates.uniform();
    int chosen = 0;
    while (chosen < count - 1 && terms[chosen] <= point) {
      chosen++;
    }
    return chosen;
  }

  private void take(int i, int term) {
    int before = members.labels[i];
    int label = clusters[term % offered];
    double variance = points[term / offered];
    variances.samplingVariances[i] = variance;
    if (term % offered == shared) {
      members.intercepts[label] = ownIntercept;
      members.scales[label] = variates.gamma(3) / (1 + variances.factors[i] / variance);
    }
    if (label != before) {
      members.labels[i] = label;
      members.recount();
      if (members.sizes[before] == 0) {
        members.scales[before] = variates.exponential();
      }
    }
  }
}
