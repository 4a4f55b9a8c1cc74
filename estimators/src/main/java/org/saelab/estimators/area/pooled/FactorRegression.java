package org.saelab.estimators.area.pooled;

import java.util.Arrays;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.mcmc.Variates;

/**
 * Draws B and the factor's effects together, given θ: first B with the effects integrated out, and
 * then each effect. For a level with n domains, whose means are x̄ and θ̄, and the scatter W of the
 * covariates within levels, the precision of B's columns is
 *
 * <pre>Σ⁻¹ ⊗ W + Σ_g (Ω + Σ / n)⁻¹ ⊗ x̄ x̄'</pre>
 */
final class FactorRegression {
  /** B, variable by variable. */
  final double[] coefficients;

  /** By level and variable. */
  final double[][] effects;

  private final FactorModel model;
  private final Variates variates;
  private final int width;
  private final int terms;
  private final int[] sizes;
  private final double[][] meanX;
  private final double[] scatter;
  private final double[][] meanTheta;

  /** By variable and covariate, the sum of (x − x̄) θ. */
  private final double[] products;

  private final double[] precision;
  private final double[] small;
  private final double[] weights;
  private final double[] work;

  FactorRegression(FactorModel model, Variates variates) {
    this.model = model;
    this.variates = variates;
    width = model.width;
    terms = model.x.width();
    int levels = model.factor.count();
    coefficients = new double[width * terms];
    effects = new double[levels][width];
    sizes = new int[levels];
    meanX = new double[levels][terms];
    meanTheta = new double[levels][width];
    scatter = new double[terms * terms];
    products = new double[width * terms];
    precision = new double[coefficients.length * coefficients.length];
    small = new double[width * width];
    weights = new double[width * width];
    work = new double[width];
    summariseCovariates();
  }

  private void summariseCovariates() {
    int[] levelOf = model.factor.ofSampled();
    for (int i = 0; i < levelOf.length; i++) {
      sizes[levelOf[i]]++;
      for (int j = 0; j < terms; j++) {
        meanX[levelOf[i]][j] += centred(i, j) / sizes[levelOf[i]];
      }
    }
    for (int i = 0; i < levelOf.length; i++) {
      for (int at = 0; at < scatter.length; at++) {
        scatter[at] += centred(i, at / terms) * centred(i, at % terms);
      }
    }
  }

  private double centred(int domain, int term) {
    return model.x.get(model.data.patternOf()[domain], term)
        - meanX[model.factor.ofSampled()[domain]][term];
  }

  /** Returns x'β for a pattern and a variable. */
  double fixedPart(int pattern, int variable) {
    return model.x.dot(pattern, coefficients, variable * terms);
  }

  void update(double[][] theta, Covariance domains, Covariance levels) {
    summarise(theta);
    Arrays.fill(precision, 0);
    Arrays.fill(coefficients, 0);
    addWithinLevels(domains.inverse);
    for (int level = 0; level < sizes.length; level++) {
      if (sizes[level] > 0) {
        for (int at = 0; at < small.length; at++) {
          small[at] = levels.matrix[at] + domains.matrix[at] / sizes[level];
        }
        Cholesky.require(small, width);
        Cholesky.invert(small, width, weights, work);
        addLevel(meanX[level], meanTheta[level]);
      }
    }
    int size = coefficients.length;
    for (int j = 0; j < size; j++) {
      precision[j * size + j] += 1 / (FactorModel.COEFFICIENT_SD * FactorModel.COEFFICIENT_SD);
    }
    variates.gaussian(precision, size, coefficients);
    for (int level = 0; model.factor.exists() && level < sizes.length; level++) {
      drawEffect(level, domains.inverse, levels.inverse);
    }
  }

  private void summarise(double[][] theta) {
    Arrays.fill(products, 0);
    for (double[] means : meanTheta) {
      Arrays.fill(means, 0);
    }
    for (int i = 0; i < theta.length; i++) {
      int level = model.factor.ofSampled()[i];
      for (int a = 0; a < width; a++) {
        meanTheta[level][a] += theta[i][a] / sizes[level];
      }
      for (int j = 0; j < terms; j++) {
        double centred = centred(i, j);
        for (int a = 0; a < width; a++) {
          products[a * terms + j] += centred * theta[i][a];
        }
      }
    }
  }

  private void addWithinLevels(double[] inverse) {
    for (int at = 0; at < inverse.length; at++) {
      int a = at / width;
      int b = at % width;
      for (int j = 0; j < terms; j++) {
        coefficients[a * terms + j] += inverse[at] * products[b * terms + j];
        for (int k = 0; k < terms; k++) {
          precision[(a * terms + j) * coefficients.length + b * terms + k] +=
              inverse[at] * scatter[j * terms + k];
        }
      }
    }
  }

  private void addLevel(double[] x, double[] theta) {
    for (int at = 0; at < weights.length; at++) {
      int a = at / width;
      int b = at % width;
      for (int j = 0; j < terms; j++) {
        double weighted = weights[at] * x[j];
        coefficients[a * terms + j] += weighted * theta[b];
        int line = (a * terms + j) * coefficients.length + b * terms;
        for (int k = 0; k < terms; k++) {
          precision[line + k] += weighted * x[k];
        }
      }
    }
  }

  /** u has the precision Ω⁻¹ + n Σ⁻¹, and is pulled by n Σ⁻¹ (θ̄ − B'x̄). */
  private void drawEffect(int level, double[] domainInverse, double[] levelInverse) {
    double[] effect = effects[level];
    Arrays.fill(effect, 0);
    for (int b = 0; b < width; b++) {
      double residual = meanTheta[level][b];
      for (int j = 0; j < terms; j++) {
        residual -= meanX[level][j] * coefficients[b * terms + j];
      }
      for (int a = 0; a < width; a++) {
        double weight = sizes[level] * domainInverse[a * width + b];
        effect[a] += weight * residual;
        small[a * width + b] = levelInverse[a * width + b] + weight;
      }
    }
    variates.gaussian(small, width, effect);
  }
}
