package org.saelab.estimators.area.grouped;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Spectrum;
import org.saelab.estimators.mcmc.LogSum;
import org.saelab.estimators.mcmc.Variates;

/**
 * One group's θ, and its likelihood with θ integrated out. Everything is held in the eigenbasis of
 * Ψ, where Ψ + σ² I is diagonal, so Ψ is factored once and never inverted.
 */
class GroupErrors {
  final int size;
  final Variates variates;
  final GroupedModel.Options options;

  /** θ and y by domain. */
  final double[] theta;

  final double[] y;

  /** The eigenvectors, or null if they are the domains themselves. */
  final double @Nullable [][] axes;

  /** Along the axes: y, θ, each covariate, the variances of Ψ, and those after t mixing. */
  final double[] observed;

  final double[] rotated;
  final double[][] covariates;
  final double[] eigenvalues;
  final double[] samplingVariances;

  /** The t mixing of each domain's σ². */
  final double[] spreads;

  final double[] candidate;
  final double[] work;
  final double[] fitted;

  private final LogSum logs = new LogSum();

  GroupErrors(GroupedModel model, DomainGroup group, Variates variates) {
    int[] rows = group.sampled();
    Spectrum spectrum = group.spectrum();
    double unit = model.scaling.unit();
    this.variates = variates;
    size = rows.length;
    options = model.options;
    axes = spectrum == null ? null : spectrum.vectors();

    y = Indices.pick(model.y, rows);
    theta = y.clone();
    observed = along(axes, y);
    rotated = observed.clone();
    covariates = model.x.select(rows).columns();
    Arrays.setAll(covariates, j -> along(axes, covariates[j]));
    eigenvalues =
        spectrum == null
            ? Indices.pick(model.variances, rows)
            : Arrays.stream(spectrum.values())
                .map(value -> Math.max(0, value) / (unit * unit))
                .toArray();
    samplingVariances = eigenvalues.clone();
    spreads = ArrayMaths.filled(size, 1);
    candidate = new double[size];
    work = new double[size];
    fitted = new double[size];
  }

  void weigh(double variance, Evidence evidence) {
    for (int j = 0; j < size; j++) {
      work[j] = 1 / (samplingVariances[j] + variance * spreads[j]);
    }
    summarise(covariates, observed, evidence);
  }

  /**
   * Fills the evidence from columns whose rows are independent, with the weights in the work array.
   */
  final void summarise(double[][] columns, double[] values, Evidence evidence) {
    evidence.logDeterminant = -logs.of(work);
    products(columns, values, evidence);
  }

  /** Sets the weighted sums of squares and products. */
  final void products(double[][] columns, double[] values, Evidence evidence) {
    if (columns.length == 2) {
      productsOfLine(columns[0], columns[1], values, evidence);
      return;
    }
    evidence.squares = weighted(values, values);
    for (int a = 0; a < columns.length; a++) {
      evidence.vector[a] = weighted(columns[a], values);
      for (int b = 0; b <= a; b++) {
        evidence.matrix[a * columns.length + b] = weighted(columns[a], columns[b]);
      }
    }
  }

  void drawTheta(double[] beta, double variance) {
    fit(covariates, beta);
    for (int j = 0; j < size; j++) {
      double kept = variance * spreads[j] / (variance * spreads[j] + samplingVariances[j]);
      rotated[j] =
          fitted[j]
              + kept * (observed[j] - fitted[j])
              + Math.sqrt(kept * samplingVariances[j]) * variates.normal();
    }
    toDomains(rotated, theta);
  }

  /** Draws the mixing variables of t errors, given θ. */
  final void mix(double variance) {
    double degrees = options.modelDegrees();
    for (int i = 0; Double.isFinite(degrees) && i < size; i++) {
      spreads[i] = spread(degrees, 1, (theta[i] - fitted[i]) * (theta[i] - fitted[i]) / variance);
    }
    if (Double.isInfinite(options.samplingDegrees())) {
      return;
    }
    int rank = 0;
    double squares = 0;
    for (int j = 0; j < size; j++) {
      if (eigenvalues[j] > 1e-12 * variance) {
        double own = (observed[j] - rotated[j]) * (observed[j] - rotated[j]) / eigenvalues[j];
        samplingVariances[j] =
            axes == null
                ? eigenvalues[j] * spread(options.samplingDegrees(), 1, own)
                : samplingVariances[j];
        squares += own;
        rank++;
      }
    }
    double common = spread(options.samplingDegrees(), rank, squares);
    for (int j = 0; axes != null && j < size; j++) {
      samplingVariances[j] = eigenvalues[j] * common;
    }
  }

  /** The variance factor of a t, given some squared standard errors; 1 for a normal. */
  final double spread(double degrees, int count, double squares) {
    return Double.isInfinite(degrees)
        ? 1
        : (degrees + squares) / (2 * variates.gamma((degrees + count) / 2));
  }

  final void fit(double[][] columns, double[] beta) {

    Arrays.fill(fitted, 0);
    for (int a = 0; a < beta.length; a++) {
      ArrayMaths.add(fitted, beta[a], columns[a]);
    }
  }

  final void toDomains(double[] alongAxes, double[] byDomain) {
    if (axes == null) {
      System.arraycopy(alongAxes, 0, byDomain, 0, size);
      return;
    }
    Arrays.fill(byDomain, 0);
    for (int j = 0; j < size; j++) {
      ArrayMaths.add(byDomain, alongAxes[j], axes[j]);
    }
  }

  private static double[] along(double @Nullable [][] axes, double[] values) {
    return axes == null
        ? values.clone()
        : Arrays.stream(axes).mapToDouble(axis -> ArrayMaths.dot(axis, values)).toArray();
  }

  private double weighted(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < size; j++) {
      sum += work[j] * a[j] * b[j];
    }
    return sum;
  }

  /**
   * The usual regression has two columns, and one pass for all its sums takes a third of the time.
   */
  private void productsOfLine(double[] first, double[] second, double[] values, Evidence evidence) {
    double firstSquares = 0;
    double crossed = 0;
    double secondSquares = 0;
    double firstPull = 0;
    double secondPull = 0;
    double squares = 0;
    for (int j = 0; j < size; j++) {
      double weightedFirst = work[j] * first[j];
      double weightedSecond = work[j] * second[j];
      firstSquares += weightedFirst * first[j];
      crossed += weightedFirst * second[j];
      secondSquares += weightedSecond * second[j];
      firstPull += weightedFirst * values[j];
      secondPull += weightedSecond * values[j];
      squares += work[j] * values[j] * values[j];
    }
    evidence.matrix[0] = firstSquares;
    evidence.matrix[2] = crossed;
    evidence.matrix[3] = secondSquares;
    evidence.vector[0] = firstPull;
    evidence.vector[1] = secondPull;
    evidence.squares = squares;
  }

  /**
   * Draws a candidate θ given β, where each axis's weight on its own y and its sd are known.
   *
   * @return whether it meets any restriction
   */
  boolean proposeTheta(double[] beta, double[] kept, double[] sds) {
    fit(covariates, beta);
    variates.normals(work);
    for (int j = 0; j < size; j++) {
      work[j] = fitted[j] + kept[j] * (observed[j] - fitted[j]) + sds[j] * work[j];
    }
    toDomains(work, candidate);
    return true;
  }

  final void acceptTheta() {
    System.arraycopy(candidate, 0, theta, 0, size);
  }

  final void returnToStart() {
    System.arraycopy(y, 0, theta, 0, size);
    System.arraycopy(observed, 0, rotated, 0, size);
  }
}
