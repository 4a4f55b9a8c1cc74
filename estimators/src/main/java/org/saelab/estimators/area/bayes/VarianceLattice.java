package org.saelab.estimators.area.bayes;

import org.saelab.estimators.algebra.batch.BatchMaths;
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
 *
 * <p>The loops over the points are short and have no branch, so that the JIT vectorises them.
 */
final class VarianceLattice {
  /**
   * By point, at one a, τ² and β: σ², f / σ², 1 / (2 (τ² + σ²)), y − x'β, and the log of the
   * factors in which neither μ nor b is.
   */
  private record Placement(
      double[] variances,
      double[] loads,
      double[] halfPrecisions,
      double[] residuals,
      double[] logFactors) {
    Placement(int room) {
      this(
          BatchMaths.array(room),
          new double[room],
          new double[room],
          new double[room],
          new double[room]);
    }
  }

  private final VarianceModel model;
  private final Outliers outliers;
  private final LatticePoints points;
  private final int domains;
  private Placement placed;
  private Placement earlier;

  /** By domain: k, log s², and the sd 1 / √(k + 2). */
  private final double[] degrees;

  private final double[] logTypical;
  private final double[] sds;

  /** By domain, the exponent of the state at which the points were laid. It prevents underflow. */
  private final double[] offsets;

  /** Room for values by domain or by point. */
  private final double[] first;

  private final double[] second;
  private final double[] terms;

  VarianceLattice(VarianceModel model, Outliers outliers) {
    this.model = model;
    this.outliers = outliers;
    domains = model.samplingVariances.length;
    points = new LatticePoints(domains);
    placed = new Placement(points.room());
    earlier = new Placement(points.room());
    degrees = new double[domains];
    logTypical = BatchMaths.array(domains);
    sds = new double[domains];
    offsets = new double[domains];
    first = BatchMaths.array(points.room());
    second = BatchMaths.array(points.room());
    terms = BatchMaths.array(points.room());
  }

  /** Lays the scores through the present state. {@link #place} must follow. */
  void lay(LinkingModel linking, Memberships members) {
    findScales(model.shape);
    double[] logs = first;
    double[] scores = second;
    System.arraycopy(model.samplingVariances, 0, logs, 0, domains);
    BatchMaths.log(logs, logs, 0, domains);
    for (int i = 0; i < domains; i++) {
      double present = model.samplingVariances[i];
      double residual = linking.residual(i);
      offsets[i] =
          model.logFactor(i, degrees[i], present, logs[i])
              - 0.5 * residual * residual / (linking.variance + present)
              - members.scales[members.labels[i]] * model.factors[i] / present;
      scores[i] = (logs[i] - logTypical[i]) / sds[i];
    }
    points.lay(scores, outliers);
  }

  private void findScales(double shape) {
    double usualScale = outliers.usualScale;
    for (int i = 0; i < domains; i++) {
      degrees[i] = shape * model.halfSizes[i];
      sds[i] = 1 / Math.sqrt(degrees[i] + 2);
    }
    for (int i = 0; i < domains; i++) {
      logTypical[i] = model.typical(i, degrees[i], usualScale);
    }
    BatchMaths.log(logTypical, logTypical, 0, domains);
  }

  /**
   * Turns the scores into variances, for values of a, τ² and y − x'β.
   *
   * @return the log of the factors that all of a domain's points share, summed over the domains
   */
  double place(double shape, double modelVariance, double[] residuals) {
    undoPlace();
    findScales(shape);
    points.spread(residuals, placed.residuals());
    double[] logs = points.spread(logTypical, terms);
    double[] pointSds = points.spread(sds, second);
    int count = points.count;
    for (int at = 0; at < count; at++) {
      logs[at] += pointSds[at] * points.scores[at];
    }
    BatchMaths.exp(logs, placed.variances(), 0, count);
    setNormalFactors(modelVariance, pointSds);
    addVarianceFactors(logs);
    return model.shapeDensity.logGammaNormalisers(shape);
  }

  /** Returns to the placement before the last. */
  void undoPlace() {
    Placement last = placed;
    placed = earlier;
    earlier = last;
  }

  /** Starts the factors with that of y's normal density, and the sd, the Jacobian of the score. */
  private void setNormalFactors(double modelVariance, double[] pointSds) {
    int count = points.count;
    double[] variances = placed.variances();
    double[] halfPrecisions = placed.halfPrecisions();
    double[] logFactors = placed.logFactors();
    double[] squares = first;
    for (int at = 0; at < count; at++) {
      halfPrecisions[at] = 0.5 / (modelVariance + variances[at]);
      squares[at] = pointSds[at] * pointSds[at] * halfPrecisions[at];
    }
    BatchMaths.log(squares, squares, 0, count);
    double[] pointOffsets = points.spread(offsets, second);
    for (int at = 0; at < count; at++) {
      logFactors[at] = 0.5 * squares[at] - pointOffsets[at] + points.logShares[at];
    }
  }

  /** Adds k (log(v / σ²) + 1 − v / σ²) − 2 log σ², and sets the loads. */
  private void addVarianceFactors(double[] logs) {
    int count = points.count;
    double[] variances = placed.variances();
    double[] logFactors = placed.logFactors();
    double[] loads = points.spread(model.factors, placed.loads());
    double[] misfits = points.spread(model.estimatedVariances, first);
    for (int at = 0; at < count; at++) {
      double inverse = 1 / variances[at];
      loads[at] *= inverse;
      misfits[at] = 1 - misfits[at] * inverse;
    }
    double[] logEstimates = points.spread(model.logEstimatedVariances, second);
    for (int at = 0; at < count; at++) {
      misfits[at] += logEstimates[at] - logs[at];
    }
    double[] pointDegrees = points.spread(degrees, second);
    for (int at = 0; at < count; at++) {
      logFactors[at] += pointDegrees[at] * misfits[at] - 2 * logs[at];
    }
  }

  /** Writes each domain's likelihood in a cluster, times a weight whose log is given. */
  void likelihoods(double intercept, double scale, double logWeight, double[] into) {
    int count = points.count;
    double[] residuals = placed.residuals();
    double[] halfPrecisions = placed.halfPrecisions();
    double[] logFactors = placed.logFactors();
    double[] loads = placed.loads();
    double shared = logWeight + 2 * Math.log(scale);
    for (int at = 0; at < count; at++) {
      double gap = residuals[at] - intercept;
      terms[at] = shared - halfPrecisions[at] * gap * gap;
    }
    for (int at = 0; at < count; at++) {
      terms[at] += logFactors[at] - scale * loads[at];
    }
    BatchMaths.exp(terms, terms, 0, count);
    points.sum(terms, into);
  }

  /** Draws each domain's σ² from among its points, given its cluster. */
  void draw(Memberships members, Variates variates) {
    int count = points.count;
    double[] residuals = placed.residuals();
    double[] halfPrecisions = placed.halfPrecisions();
    double[] logFactors = placed.logFactors();
    double[] loads = placed.loads();
    members.gather(members.intercepts, terms);
    double[] intercepts = points.spread(terms, first);
    members.gather(members.scales, terms);
    double[] scales = points.spread(terms, second);
    for (int at = 0; at < count; at++) {
      double gap = residuals[at] - intercepts[at];
      terms[at] = logFactors[at] - halfPrecisions[at] * gap * gap;
    }
    for (int at = 0; at < count; at++) {
      terms[at] -= scales[at] * loads[at];
    }
    BatchMaths.exp(terms, terms, 0, count);
    points.choose(terms, placed.variances(), model.samplingVariances, variates);
  }
}
