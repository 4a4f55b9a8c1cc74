package org.saelab.estimators.area.multivariate;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.mcmc.Variates;

/**
 * Draws B with θ integrated out. Domains with the same covariates are summed first, and zeros are
 * skipped.
 */
final class PatternRegression {
  /** Variable after variable. */
  final double[] coefficients;

  /** B'x and y − B'x, by variable and then domain. */
  final double[][] means;

  final double[][] residuals;

  private final MultivariateModel model;
  private final int m;
  private final int free;

  private final double[] matrix;
  private final double[] vector;

  /** By pattern, the sums over its domains of each entry of W, and of W r; entry after entry. */
  private final double[][] sums;

  /**
   * For each pair of free columns j ≥ k, the patterns in which x_j x_k is not 0, and those
   * products.
   */
  private final Products[][] products;

  /** For each column, the same of x_j alone. */
  private final Products[] columns;

  private final int[] usedPattern;
  private final double[] byPattern;
  private final double[] three = new double[3];

  private record Products(int[] patterns, double[] values) {
    static Products of(int count, IntToDoubleFunction value) {
      int[] nonzero = IntStream.range(0, count).filter(p -> value.applyAsDouble(p) != 0).toArray();
      return new Products(nonzero, Arrays.stream(nonzero).mapToDouble(value).toArray());
    }

    /** Two sums, so that the additions need not wait for each other. */
    double dot(double[] byPattern) {
      double even = patterns.length % 2 == 0 ? 0 : values[0] * byPattern[patterns[0]];
      double odd = 0;
      for (int s = patterns.length % 2; s < patterns.length; s += 2) {
        even += values[s] * byPattern[patterns[s]];
        odd += values[s + 1] * byPattern[patterns[s + 1]];
      }
      return even + odd;
    }

    /** Three such sums in one pass. */
    void dots(double[] a, double[] b, double[] c, double[] into) {
      double first = 0;
      double second = 0;
      double third = 0;
      for (int s = 0; s < patterns.length; s++) {
        first += values[s] * a[patterns[s]];
        second += values[s] * b[patterns[s]];
        third += values[s] * c[patterns[s]];
      }
      into[0] = first;
      into[1] = second;
      into[2] = third;
    }
  }

  PatternRegression(MultivariateModel model) {
    this.model = model;
    m = model.m;
    int[] patternOf = model.data.patternOf();
    Indices.Coding used = Indices.code(patternOf.length, i -> patternOf[i]);
    int[] patterns = Indices.pick(patternOf, used.firsts());
    usedPattern = used.codes();
    free = model.heldSlopes == null ? model.x.width() : model.x.hasIntercept() ? 1 : 0;
    DesignMatrix x = model.x.select(patterns);
    columns =
        IntStream.range(0, x.width())
            .mapToObj(j -> Products.of(x.rows(), p -> x.get(p, j)))
            .toArray(Products[]::new);
    products = new Products[free][];
    for (int j = 0; j < free; j++) {
      double[] column = x.column(j);
      products[j] = new Products[j + 1];
      Arrays.setAll(products[j], k -> Products.of(x.rows(), p -> column[p] * x.get(p, k)));
    }
    coefficients =
        model.heldSlopes == null ? new double[m * model.x.width()] : model.heldSlopes.clone();
    means = new double[m][usedPattern.length];
    residuals = new double[m][usedPattern.length];
    vector = new double[m * free];
    matrix = new double[vector.length * vector.length];
    sums = new double[m * m + m][patterns.length];
    byPattern = new double[patterns.length];
    refresh();
  }

  /** Draws the change in the free coefficients; that of variable a and column j is at j × m + a. */
  void update(double[][] weights, Variates variates) {
    int size = vector.length;
    int width = model.x.width();
    double prior = 1 / (model.options.coefficientSd() * model.options.coefficientSd());
    Arrays.fill(matrix, 0);
    for (int at = 0; at < size; at++) {
      matrix[at * size + at] = prior;
      vector[at] = -prior * coefficients[at % m * width + at / m];
    }
    if (m == 2) {
      sumPair(weights);
      addPair();
    } else {
      for (int a = 0; a < m; a++) {
        sum(a, weights);
        add(a);
      }
    }
    variates.gaussian(matrix, size, vector);
    for (int at = 0; at < size; at++) {
      coefficients[at % m * width + at / m] += vector[at];
    }
    refresh();
  }

  private void sum(int a, double[][] weights) {
    double[] pulls = sums[m * m + a];
    Arrays.fill(pulls, 0);
    for (int b = 0; b < m; b++) {
      double[] totals = sums[a * m + b];
      Arrays.fill(totals, 0);
      double[] entry = weights[Math.max(a, b) * m + Math.min(a, b)];
      for (int i = 0; i < usedPattern.length; i++) {
        double weight = entry[i];
        totals[usedPattern[i]] += weight;
        pulls[usedPattern[i]] += weight * residuals[b][i];
      }
    }
  }

  /** The sums of two variables in one pass. */
  private void sumPair(double[][] weights) {
    for (double[] totals : sums) {
      Arrays.fill(totals, 0);
    }
    double[] w11 = weights[0];
    double[] w21 = weights[2];
    double[] w22 = weights[3];
    double[] r1 = residuals[0];
    double[] r2 = residuals[1];
    double[] first = sums[0];
    double[] shared = sums[2];
    double[] second = sums[3];
    double[] firstPull = sums[4];
    double[] secondPull = sums[5];
    for (int i = 0; i < usedPattern.length; i++) {
      int p = usedPattern[i];
      first[p] += w11[i];
      shared[p] += w21[i];
      second[p] += w22[i];
      firstPull[p] += w11[i] * r1[i] + w21[i] * r2[i];
      secondPull[p] += w21[i] * r1[i] + w22[i] * r2[i];
    }
  }

  private void addPair() {
    int size = vector.length;
    for (int j = 0; j < free; j++) {
      vector[2 * j] += columns[j].dot(sums[4]);
      vector[2 * j + 1] += columns[j].dot(sums[5]);
      for (int k = 0; k <= j; k++) {
        products[j][k].dots(sums[0], sums[2], sums[3], three);
        int at = 2 * j * size + 2 * k;
        matrix[at] += three[0];
        matrix[at + 1] += three[1];
        matrix[at + size] += three[1];
        matrix[at + size + 1] += three[2];
      }
    }
  }

  /** W is symmetric, so one sum serves the variables a and b in either order. */
  private void add(int a) {
    int size = vector.length;
    for (int j = 0; j < free; j++) {
      vector[j * m + a] += columns[j].dot(sums[m * m + a]);
      for (int k = 0; k <= j; k++) {
        for (int b = 0; b <= a; b++) {
          double total = products[j][k].dot(sums[a * m + b]);
          matrix[(j * m + a) * size + k * m + b] += total;
          matrix[(j * m + b) * size + k * m + a] += b < a ? total : 0;
        }
      }
    }
  }

  private void refresh() {
    for (int a = 0; a < m; a++) {
      Arrays.fill(byPattern, 0);
      for (int j = 0; j < columns.length; j++) {
        double coefficient = coefficients[a * columns.length + j];
        int[] patterns = columns[j].patterns();
        double[] values = columns[j].values();
        for (int s = 0; s < patterns.length; s++) {
          byPattern[patterns[s]] += coefficient * values[s];
        }
      }
      double[] mean = means[a];
      double[] residual = residuals[a];
      for (int i = 0; i < usedPattern.length; i++) {
        mean[i] = byPattern[usedPattern[i]];
        residual[i] = model.y[i * m + a] - mean[i];
      }
    }
  }
}
