package org.saelab.analysis.estimate.areas;

import java.util.function.IntPredicate;
import org.saelab.analysis.estimate.input.FileLines;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.estimators.Lognormal;
import org.saelab.estimators.area.AreaData;
import org.saelab.results.table.Sheet;

/**
 * One variable of a file for a Gaussian model.
 *
 * @param direct and directVariances: as the file gives them
 * @param estimates and variances: on the model's scale. On the log scale they are log y and v / y².
 */
record GaussianRows(
    double[] direct, double[] directVariances, double[] estimates, double[] variances) {

  /** Reads the variable whose columns end with a suffix, such as _A, or with none. */
  static GaussianRows read(FitInput input, String suffix, boolean logged) {
    RoleTable table = input.data();
    double[] y = table.numbers("estimate" + suffix);
    double[] v = table.variances(suffix);
    table.require(
        "estimate" + suffix,
        row -> !(Math.abs(y[row]) > 1e30 || v[row] > 1e60),
        "or its standard error is past the limit of 1e30");
    if (!logged) {
      return new GaussianRows(y, v, y, v);
    }
    table.require(
        "estimate" + suffix,
        row -> !(y[row] <= 0),
        "is not positive, so it has no log; leave it blank to have it predicted");
    return new GaussianRows(y, v, Lognormal.logs(y), Lognormal.logVariances(y, v));
  }

  /** Returns the variances with NaN for those that vanish. */
  double[] usableVariances() {
    return AreaData.usableVariances(estimates, variances);
  }

  /** Returns the test of whether a row has an estimate and no usable variance. */
  IntPredicate lacksVariance() {
    double[] usable = usableVariances();
    return row -> !Double.isNaN(estimates[row]) && Double.isNaN(usable[row]);
  }

  FileLines lines(Sheet keys) {
    return FileLines.ofAreas(keys, direct, directVariances)
        .counting("zero_variances", lacksVariance());
  }
}
