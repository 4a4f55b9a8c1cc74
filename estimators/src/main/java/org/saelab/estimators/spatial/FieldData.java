package org.saelab.estimators.spatial;

import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.SamplingCorrelation;

/**
 * Standardised direct estimates and covariates, placed at the nodes of a field.
 *
 * @param columns each covariate, and last y, which is 0 where there is none
 */
record FieldData(
    Field field, SamplingPrecision sampling, double[][] columns, boolean isRestricted) {
  static FieldData of(
      Field field,
      AreaData data,
      SamplingCorrelation correlation,
      Scaling scaling,
      boolean isRestricted) {
    DesignMatrix x = scaling.standardise(data.covariates());
    double[] y = scaling.standardise(data.estimates());
    double[] weights = new double[field.pattern.size()];
    double[][] columns = new double[x.width() + 1][weights.length];
    for (int row = 0; row < y.length; row++) {
      int node = field.nodeOfRow[row];
      for (int j = 0; j < x.width(); j++) {
        columns[j][node] = x.get(row, j);
      }
      if (!Double.isNaN(y[row])) {
        columns[x.width()][node] = y[row];
        weights[node] = scaling.unit() * scaling.unit() / data.variances()[row];
      }
    }
    return new FieldData(
        field, new SamplingPrecision(weights, correlation, field.nodeOfRow), columns, isRestricted);
  }

  int width() {
    return columns.length - 1;
  }
}
