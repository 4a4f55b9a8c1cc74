package org.saelab.estimators.area.pooled;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.area.ModelVariancePrior;
import org.saelab.estimators.mcmc.Variates;
import org.saelab.estimators.mcmc.Wishart;

/** A covariance matrix with an inverse-Wishart prior, and its conjugate update. */
final class Covariance {
  /** Both are row by row. They are 0 until the first update. */
  final double[] matrix;

  final double[] inverse;

  private final int width;
  private final ModelVariancePrior prior;
  private final Wishart wishart;
  private final double[] scatter;
  private final double[] work;
  private int count;

  Covariance(int width, ModelVariancePrior prior) {
    this.prior = prior;
    this.width = width;
    wishart = new Wishart(width);
    matrix = new double[width * width];
    inverse = new double[width * width];
    scatter = new double[width * width];
    work = new double[width];
  }

  /** Takes one vector that is normal about 0 with this covariance. */
  void add(double[] deviation) {
    count++;
    ArrayMaths.addOuter(scatter, 1, deviation);
  }

  /**
   * Draws the matrix given the vectors since the last update, or from the prior if there are none.
   */
  void update(Variates variates) {
    for (int a = 0; a < width; a++) {
      scatter[a * width + a] += prior.drawScale(width, inverse[a * width + a], variates);
    }
    wishart.draw(width + 1.0 + count, scatter, inverse, variates);
    System.arraycopy(inverse, 0, scatter, 0, scatter.length);
    Cholesky.require(scatter, width);
    Cholesky.invert(scatter, width, matrix, work);
    Arrays.fill(scatter, 0);
    count = 0;
  }

  /**
   * Returns the change in the log prior when a variable's sd, and its part of every vector, are
   * multiplied by a factor c. It is a density of c, with the Jacobian.
   */
  double logRatioOfRescaling(int variable, double factor) {
    double precision = inverse[variable * width + variable];
    return prior.logTerm(width, precision / (factor * factor))
        - prior.logTerm(width, precision)
        - (width + 2) * Math.log(factor);
  }

  /** Multiplies a variable's sd, and keeps the correlations. */
  void rescale(int variable, double factor) {
    for (int other = 0; other < width; other++) {
      matrix[variable * width + other] *= factor;
      matrix[other * width + variable] *= factor;
      inverse[variable * width + other] /= factor;
      inverse[other * width + variable] /= factor;
    }
  }

  double sd(int variable) {
    return Math.sqrt(matrix[variable * width + variable]);
  }
}
