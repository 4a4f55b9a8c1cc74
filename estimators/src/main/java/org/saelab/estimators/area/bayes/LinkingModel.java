package org.saelab.estimators.area.bayes;

import java.util.Arrays;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.algebra.Sums;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.ModelVariancePrior;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/**
 * The model of the sampled domains' estimates, equations 3 and 4, given their sampling variances
 * σ²:
 *
 * <pre>y ~ N(θ, σ²)    θ ~ N(μ + x'β, τ²)</pre>
 *
 * <p>It updates τ and the coefficients with θ integrated out, and then draws θ. The loops over the
 * domains are short and have no branch, so that the JIT vectorises them.
 */
final class LinkingModel {
  final double[] y;
  final double[] theta;
  final double[] slopes;

  /** y − x'β, without the intercept. */
  final double[] residuals;

  final ModelVariancePrior variancePrior;
  double variance;
  double interceptPrecision = 1;
  double slopePrecision = 1;

  /** The covariates of the slopes, column by column. */
  final double[][] x;

  /** y − μ − x'β, as of the last update. */
  final double[] gaps;

  /** Each 1 / (τ² + σ²), and the same at a proposed τ². */
  private double[] weights;

  private double[] proposedWeights;
  private final double[] normals;
  private final double[] weighted;
  private final double[] byPlace;
  private final Memberships members;
  private final boolean hasIntercept;
  private final Variates variates;
  private final Tuning.Step step;
  private final double[] matrix;
  private final double[] vector;
  private final LogProduct logs = new LogProduct();

  LinkingModel(
      AreaData data, ModelVariancePrior variancePrior, Memberships members, Tuning tuning) {
    this.variancePrior = variancePrior;
    int[] sampled = data.sampled();
    this.members = members;
    hasIntercept = data.covariates().hasIntercept();
    x = data.covariates().withoutIntercept().select(sampled).columns();
    weights = new double[sampled.length];
    proposedWeights = new double[sampled.length];
    gaps = new double[sampled.length];
    normals = new double[sampled.length];
    weighted = new double[sampled.length];
    byPlace = new double[members.sizes.length];
    y = Indices.pick(data.estimates(), sampled);
    theta = y.clone();
    residuals = y.clone();
    slopes = new double[x.length];
    variates = tuning.variates();
    step = tuning.step(4 / Math.sqrt(y.length));
    vector = new double[x.length + members.sizes.length];
    matrix = new double[vector.length * vector.length];
    variance = (0.1 + Scaling.variance(y)) * FastMaths.exp(variates.normal() - 1);
    double size = 1 + Scaling.meanSquare(y, 0);
    interceptPrecision /= size;
    slopePrecision /= size;
  }

  void update(double[] samplingVariances) {
    drawCoefficients(samplingVariances);
    members.gather(members.intercepts, gaps);
    for (int i = 0; i < y.length; i++) {
      gaps[i] = residuals[i] - gaps[i];
    }
    moveVariance(samplingVariances);
    double squares = drawEffects(samplingVariances);
    variance = variancePrior.draw(variance, y.length, squares, variates);
  }

  /** Draws every θ, and returns the sum of their squared distances from the regression. */
  private double drawEffects(double[] samplingVariances) {
    double[] effects = weighted;
    double[] precisions = weights;
    double modelVariance = variance;
    variates.normals(normals);
    for (int i = 0; i < y.length; i++) {
      double kept = modelVariance * precisions[i];
      effects[i] = kept * gaps[i] + Math.sqrt(kept * samplingVariances[i]) * normals[i];
    }
    for (int i = 0; i < y.length; i++) {
      theta[i] = y[i] - gaps[i] + effects[i];
    }
    return Sums.ofProducts(effects, effects);
  }

  /** Returns y − μ − x'β. */
  double residual(int i) {
    return residuals[i] - members.intercepts[members.labels[i]];
  }

  /** Draws one θ again after an update, given a new σ². */
  void redraw(int i, double samplingVariance) {
    double kept = variance / (variance + samplingVariance);
    theta[i] = y[i] - (1 - kept) * gaps[i] + Math.sqrt(kept * samplingVariance) * variates.normal();
  }

  private static void weigh(double modelVariance, double[] samplingVariances, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = 1 / (modelVariance + samplingVariances[i]);
    }
  }

  private static void multiply(double[] first, double[] second, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = first[i] * second[i];
    }
  }

  /** The intercepts of the clusters in use come first, and then the slopes. */
  private void drawCoefficients(double[] samplingVariances) {
    int first = hasIntercept ? members.occupied : 0;
    int width = slopes.length;
    int size = first + width;
    Arrays.fill(matrix, 0, size * size, 0);
    weigh(variance, samplingVariances, weights);
    if (hasIntercept) {
      multiply(weights, y, weighted);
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
      ArrayMaths.add(residuals, -slopes[j], x[j]);
    }
  }

  /** Writes a slope's row of X'WX and of X'Wy, after those of the intercepts. */
  private void addSlope(int j, int intercepts, int size) {
    int line = (intercepts + j) * size;
    multiply(weights, x[j], weighted);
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
    double proposed = variance * FastMaths.exp(step.propose());
    double[] before = weights;
    double[] after = proposedWeights;
    double[] ratios = normals;
    double present = variance;
    weigh(proposed, samplingVariances, after);
    for (int i = 0; i < y.length; i++) {
      ratios[i] = after[i] * (present + samplingVariances[i]);
    }
    for (int i = 0; i < y.length; i++) {
      weighted[i] = gaps[i] * gaps[i] * before[i];
    }
    double squares = Sums.ofProducts(weighted, after);
    double ofData = 0.5 * (logs.of(ratios) + (proposed - present) * squares);
    if (step.accepts(
        ofData + variancePrior.logDensity(proposed) - variancePrior.logDensity(present))) {
      variance = proposed;
      weights = after;
      proposedWeights = before;
    }
  }
}
