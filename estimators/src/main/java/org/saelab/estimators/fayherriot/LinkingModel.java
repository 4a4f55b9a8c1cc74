package org.saelab.estimators.fayherriot;

import java.util.Arrays;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.linear.Scaling;
import org.saelab.estimators.mcmc.LogSum;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/**
 * Updates τ and the coefficients with θ integrated out, and then draws θ, for the sampled domains.
 */
final class LinkingModel {
  final double[] y;
  final double[] theta;
  final double[] slopes;

  /** y − x'β, without the intercept. */
  final double[] residuals;

  double variance;
  double interceptPrecision = 1;

  private final DesignMatrix x;
  private final Memberships members;
  private final boolean hasIntercept;
  private final Variates variates;
  private final Tuning.Step step;
  private final double[] matrix;
  private final double[] vector;
  private final LogSum logs = new LogSum();
  private double slopePrecision = 1;

  LinkingModel(AreaData data, Memberships members, Tuning tuning) {
    int[] sampled = data.sampled();
    this.members = members;
    hasIntercept = data.covariates().hasIntercept();
    x = data.covariates().withoutIntercept().select(sampled);
    y = Arrays.stream(sampled).mapToDouble(row -> data.estimates()[row]).toArray();
    theta = y.clone();
    residuals = y.clone();
    slopes = new double[x.width()];
    variates = tuning.variates();
    step = tuning.step(4 / Math.sqrt(y.length));
    vector = new double[x.width() + members.sizes.length];
    matrix = new double[vector.length * vector.length];
    variance = (0.1 + Scaling.meanSquare(y, Scaling.mean(y))) * Math.exp(variates.normal() - 1);
    double size = 1 + Scaling.meanSquare(y, 0);
    interceptPrecision /= size;
    slopePrecision /= size;
  }

  void update(double[] noise) {
    drawCoefficients(noise);
    moveVariance(noise);
    double squares = 0;
    for (int i = 0; i < y.length; i++) {
      double residual = residuals[i] - members.intercepts[members.labels[i]];
      double kept = variance / (variance + noise[i]);
      double effect = kept * residual + Math.sqrt(kept * noise[i]) * variates.normal();
      theta[i] = y[i] - residual + effect;
      squares += effect * effect;
    }
    variance = (1 + squares / 2) / variates.gamma(1 + y.length / 2.0);
  }

  /** The intercepts of the clusters in use come first, and then the slopes. */
  private void drawCoefficients(double[] noise) {
    int first = hasIntercept ? members.occupied : 0;
    int width = slopes.length;
    int size = first + width;
    double[] values = x.values();
    Arrays.fill(matrix, 0, size * size, 0);
    Arrays.fill(vector, 0);
    for (int i = 0; i < y.length; i++) {
      double weight = 1 / (variance + noise[i]);
      int own = members.places[members.labels[i]];
      if (hasIntercept) {
        matrix[own * size + own] += weight;
        vector[own] += weight * y[i];
      }
      for (int j = 0; j < width; j++) {
        double weighted = weight * values[i * width + j];
        int line = (first + j) * size;
        vector[first + j] += weighted * y[i];
        matrix[line + own] += hasIntercept ? weighted : 0;
        for (int k = 0; k <= j; k++) {
          matrix[line + first + k] += weighted * values[i * width + k];
        }
      }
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
    for (int i = 0; i < y.length; i++) {
      residuals[i] = y[i] - x.dot(i, slopes);
    }
  }

  private double drawPrecision(int from, int to) {
    double squares = 0;
    for (int j = from; j < to; j++) {
      squares += vector[j] * vector[j];
    }
    return variates.gamma(1 + (to - from) / 2.0) / (1 + squares / 2);
  }

  private void moveVariance(double[] noise) {
    double jump = step.propose();
    double proposed = variance * Math.exp(jump);
    double squares = 0;
    for (int i = 0; i < y.length; i++) {
      double residual = residuals[i] - members.intercepts[members.labels[i]];
      double before = variance + noise[i];
      double inverse = 1 / (before * (proposed + noise[i]));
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
