package org.saelab.estimators.area.grouped;

import org.saelab.estimators.mcmc.Variates;
import org.saelab.estimators.mcmc.Wishart;

/** The normal prior of every group's β, and in the multilevel models the updates of its μ and Σ. */
final class CoefficientPrior {
  final double[] mean;

  /** Σ⁻¹, in full. */
  final double[] precision;

  /** Σ⁻¹ μ. */
  final double[] pull;

  /** Counts the copies taken, so that what was worked out from an earlier prior is known. */
  long version;

  private final int width;
  private final double flat;
  private final double[] matrix;
  private final Wishart wishart;

  CoefficientPrior(int width, double sd) {
    this.width = width;
    flat = 1 / (sd * sd);
    mean = new double[width];
    pull = new double[width];
    precision = new double[width * width];
    matrix = new double[width * width];
    wishart = new Wishart(width);
    for (int j = 0; j < width; j++) {
      precision[j * width + j] = flat;
    }
  }

  void copy(CoefficientPrior other) {
    version++;
    System.arraycopy(other.mean, 0, mean, 0, mean.length);
    System.arraycopy(other.precision, 0, precision, 0, precision.length);
    System.arraycopy(other.pull, 0, pull, 0, pull.length);
  }

  void update(GroupState[] groups, Variates variates) {
    for (int j = 0; j < width; j++) {
      mean[j] = 0;
      for (int k = 0; k < width; k++) {
        matrix[j * width + k] = groups.length * precision[j * width + k] + (j == k ? flat : 0);
        for (GroupState group : groups) {
          mean[j] += precision[j * width + k] * group.beta[k];
        }
      }
    }
    variates.gaussian(matrix, width, mean);
    for (int at = 0; at < matrix.length; at++) {
      int j = at / width;
      int k = at % width;
      matrix[at] = j == k ? 1 : 0;
      for (GroupState group : groups) {
        matrix[at] += (group.beta[j] - mean[j]) * (group.beta[k] - mean[k]);
      }
    }
    wishart.draw(width + 1.0 + groups.length, matrix, precision, variates);
    for (int j = 0; j < width; j++) {
      pull[j] = 0;
      for (int k = 0; k < width; k++) {
        pull[j] += precision[j * width + k] * mean[k];
      }
    }
  }
}
