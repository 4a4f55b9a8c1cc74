package org.saelab.estimators.fayherriot;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saelab.estimators.internal.fast.FastMaths;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.linear.Scaling;
import org.saelab.estimators.linear.Sums;
import org.saelab.estimators.mcmc.LogSum;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/**
 * The model of the sampled domains' estimates, equations 3 and 4, given their sampling variances
 * σ²:
 *
 * <pre>y ~ N(θ, σ²)    θ ~ N(μ + x'β, τ²)</pre>
 *
 * <p>It updates τ and the coefficients with θ integrated out, and then draws θ.
 */
final class LinkingModel {
  final double[] y;
  final double[] theta;
  final double[] slopes;

  /** y − x'β, without the intercept. */
  final double[] residuals;

  double variance;
  double interceptPrecision = 1;
  double slopePrecision = 1;

  /** The covariates of the slopes, column by column. */
  final double[][] x;

  private final double[] weights;
  private final double[] weighted;
  private final double[] byPlace;
  private final Memberships members;
  private final boolean hasIntercept;
  private final Variates variates;
  private final Tuning.Step step;
  private final double[] matrix;
  private final double[] vector;
  private final LogSum logs = new LogSum();

  LinkingModel(AreaData data, Memberships members, Tuning tuning) {
    int[] sampled = data.sampled();
    this.members = members;
    hasIntercept = data.covariates().hasIntercept();
    DesignMatrix covariates = data.covariates().withoutIntercept().select(sampled);
    x =
        IntStream.range(0, covariates.width())
            .mapToObj(covariates::column)
            .toArray(double[][]::new);
    weights = new double[sampled.length];
    weighted = new double[sampled.length];
    byPlace = new double[members.sizes.length];
    y = Arrays.stream(sampled).mapToDouble(row -> data.estimates()[row]).toArray();
    theta = y.clone();
    residuals = y.clone();
    slopes = new double[x.length];
    variates = tuning.variates();
    step = tuning.step(4 / Math.sqrt(y.length));
    vector = new double[x.length + members.sizes.length];
    matrix = new double[vector.length * vector.length];
    variance =
        (0.1 + Scaling.meanSquare(y, Scaling.mean(y))) * FastMaths.exp(variates.normal() - 1);
    double size = 1 + Scaling.meanSquare(y, 0);
    interceptPrecision /= size;
    slopePrecision /= size;
  }

  void update(double[] samplingVariances) {
    drawCoefficients(samplingVariances);
    moveVariance(samplingVariances);
    double squares = 0;
    for (int i = 0; i < y.length; i++) {
      double effect = drawEffect(i, samplingVariances[i]);
      squares += effect * effect;
    }
    variance = (1 + squares / 2) / variates.gamma(1 + y.length / 2.0);
  }

  /** Returns y − μ − x'β. */
  double residual(int i) {
    return residuals[i] - members.intercepts[members.labels[i]];
  }

  /** Draws a θ given its σ², and returns its distance from the regression. */
  double drawEffect(int i, double samplingVariance) {
    double residual = residual(i);
    double kept = variance / (variance + samplingVariance);
    double effect = kept * residual + Math.sqrt(kept * samplingVariance) * variates.normal();
    theta[i] = y[i] - residual + effect;
    return effect;
  }

  /** The intercepts of the clusters in use come first, and then the slopes. */
  private void drawCoefficients(double[] samplingVariances) {
    int first = hasIntercept ? members.occupied : 0;
    int width = slopes.length;
    int size = first + width;
    Arrays.fill(matrix, 0, size * size, 0);
    for (int i = 0; i < y.length; i++) {
      weights[i] = 1 / (variance + samplingVariances[i]);
    }
    if (hasIntercept) {
      for (int i = 0; i < y.length; i++) {
        weighted[i] = weights[i] * y[i];
      }
      members.sumByPlace(weighted, vector);
      members.sumByPlace(weights, byPlace);
      for (int place = 0; place < first; place++) {
        matrix[place * size + place] = byPlace[place];
      }
    }
    for (int j = 0; j < width; j++) {
      addSlope(j, first, size);
    }
    for (int j = 0; j < size; j++) {
      matrix[j * size + j] += j < first ? interceptPrecision : slopePrecision;
    }
    variates.gaussian(matrix, size, vector);
    System.arraycopy(vector, first, slopes, 0, width);
    interceptPrecision = drawPrecision(0, first);
    slopePrecision = drawPrecision(first, size);
    for (int place = 0; hasIntercept && place < members.order.length; place++) {
      members.intercepts[members.order[place]] =
          place < first ? vector[place] : variates.normal() / Math.sqrt(interceptPrecision);
    }
    System.arraycopy(y, 0, residuals, 0, y.length);
    for (int j = 0; j < width; j++) {
      double slope = slopes[j];
      double[] column = x[j];
      for (int i = 0; i < y.length; i++) {
        residuals[i] -= slope * column[i];
      }
    }
  }

  /** Writes a slope's row of X'WX and of X'Wy, after those of the intercepts. */
  private void addSlope(int j, int intercepts, int size) {
    int line = (intercepts + j) * size;
    double[] column = x[j];
    for (int i = 0; i < y.length; i++) {
      weighted[i] = weights[i] * column[i];
    }
    members.sumByPlace(weighted, byPlace);
    System.arraycopy(byPlace, 0, matrix, line, intercepts);
    vector[intercepts + j] = Sums.ofProducts(weighted, y);
    for (int k = 0; k <= j; k++) {
      matrix[line + intercepts + k] = Sums.ofProducts(weighted, x[k]);
    }
  }

  private double drawPrecision(int from, int to) {
    double squares = 0;
    for (int j = from; j < to; j++) {
      squares += vector[j] * vector[j];
    }
    return variates.gamma(1 + (to - from) / 2.0) / (1 + squares / 2);
  }

  private void moveVariance(double[] samplingVariances) {
    double jump = step.propose();
    double proposed = variance * FastMaths.exp(jump);
    double squares = 0;
    for (int i = 0; i < y.length; i++) {
      double residual = residual(i);
      double before = variance + samplingVariances[i];
      double inverse = 1 / (before * (proposed + samplingVariances[i]));
      squares += residual * residual * inverse;
      logs.add(before * before * inverse);
    }
    if (step.accepts(
        0.5 * (logs.take() + (proposed - variance) * squares)
            - jump
            + 1 / variance
            - 1 / proposed)) {
      variance = proposed;
    }
  }
}
