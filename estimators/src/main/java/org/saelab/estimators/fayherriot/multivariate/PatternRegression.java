package org.saelab.estimators.fayherriot.multivariate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saelab.estimators.mcmc.Variates;
import org.saelab.population.Indices;

/**
 * Draws B with θ integrated out. Domains with the same covariates are summed first, and zeros are
 * skipped.
 */
final class PatternRegression {
  /** Variable after variable. */
  final double[] coefficients;

  /** y − B'x, by domain and variable. */
  final double[] residuals;

  private final MultivariateModel model;
  private final int m;
  private final int free;
  private final int[] patterns;
  private final int[][] members;
  private final int[][] nonzero;
  private final double[] matrix;
  private final double[] vector;
  private final double[] weightSums;
  private final double[] pulls;

  PatternRegression(MultivariateModel model) {
    this.model = model;
    m = model.m;
    int[] patternOf = model.data.patternOf();
    Indices.Coding used = Indices.code(patternOf.length, i -> patternOf[i]);
    patterns = Arrays.stream(used.firsts()).map(i -> patternOf[i]).toArray();
    members = Indices.byCode(used.codes(), used.count());
    free = model.heldSlopes == null ? model.x.width() : model.x.hasIntercept() ? 1 : 0;
    nonzero =
        Arrays.stream(patterns)
            .mapToObj(
                pattern ->
                    IntStream.range(0, model.x.width())
                        .filter(j -> model.x.get(pattern, j) != 0)
                        .toArray())
            .toArray(int[][]::new);
    coefficients =
        model.heldSlopes == null ? new double[m * model.x.width()] : model.heldSlopes.clone();
    residuals = new double[model.targets()];
    vector = new double[m * free];
    matrix = new double[vector.length * vector.length];
    weightSums = new double[m * m];
    pulls = new double[m];
    refresh();
  }

  /** Draws the change in the free coefficients; that of variable a and column j is at j × m + a. */
  void update(double[] weights, Variates variates) {
    int size = vector.length;
    int width = model.x.width();
    double prior = 1 / (model.options.coefficientSd() * model.options.coefficientSd());
    Arrays.fill(matrix, 0);
    for (int at = 0; at < size; at++) {
      matrix[at * size + at] = prior;
      vector[at] = -prior * coefficients[at % m * width + at / m];
    }
    for (int p = 0; p < patterns.length; p++) {
      sum(members[p], weights);
      add(p);
    }
    variates.gaussian(matrix, size, vector);
    for (int at = 0; at < size; at++) {
      coefficients[at % m * width + at / m] += vector[at];
    }
    refresh();
  }

  private void sum(int[] domains, double[] weights) {
    for (int a = 0; a < m; a++) {
      double pull = 0;
      for (int b = 0; b < m; b++) {
        double total = 0;
        for (int i : domains) {
          total += weights[(i * m + a) * m + b];
          pull += weights[(i * m + a) * m + b] * residuals[i * m + b];
        }
        weightSums[a * m + b] = total;
      }
      pulls[a] = pull;
    }
  }

  private void add(int p) {
    int[] columns = nonzero[p];
    for (int s = 0; s < columns.length && columns[s] < free; s++) {
      double value = model.x.get(patterns[p], columns[s]);
      for (int a = 0; a < m; a++) {
        int line = columns[s] * m + a;
        vector[line] += value * pulls[a];
        for (int t = 0; t <= s; t++) {
          double product = value * model.x.get(patterns[p], columns[t]);
          for (int b = 0; b < m; b++) {
            matrix[line * vector.length + columns[t] * m + b] += product * weightSums[a * m + b];
          }
        }
      }
    }
  }

  private void refresh() {
    for (int p = 0; p < patterns.length; p++) {
      for (int a = 0; a < m; a++) {
        double mean = 0;
        for (int j : nonzero[p]) {
          mean += model.x.get(patterns[p], j) * coefficients[a * model.x.width() + j];
        }
        for (int i : members[p]) {
          residuals[i * m + a] = model.y[i * m + a] - mean;
        }
      }
    }
  }
}
