package org.saelab.analysis.estimate.areas;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.saelab.analysis.estimate.input.AreaTable;
import org.saelab.analysis.estimate.input.FileLines;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Spectrum;
import org.saelab.estimators.area.multivariate.MultivariateData;
import org.saelab.studies.spi.Variables;

/** Reads the variables of a file for the multivariate model, and their covariances. */
final class MultivariateRows implements Variables {
  private final FitInput input;
  private final VariableColumns columns;
  private final int[] sampled;
  private final Indices.Coding patterns;
  private final MultivariateData data;

  MultivariateRows(FitInput input) {
    this.input = input;
    AreaTable table = input.areas();
    table.requireUnique(row -> "", row -> true);
    List<String> names = names(table);
    columns = new VariableColumns(input, names, input.request().isLogged());
    double[][] used = new double[names.size()][];
    Arrays.setAll(used, a -> usableEstimates(columns.variable(a), names.get(a)));
    sampled = VariableColumns.withAnyVariable(used);
    DesignMatrix x = input.covariates(row -> true, sampled);
    patterns = VariableColumns.patterns(x);
    data = columns.gather(used, sampled, x, patterns);
    // With two variables, the check of each covariance against its variances is enough.
    for (int i = 0; names.size() > 2 && i < sampled.length; i++) {
      if (!Spectrum.of(data.covariances()[i], names.size()).isSemiDefinite()) {
        String cause = "the domain's covariance matrix is not positive semi-definite";
        throw table.table().error(sampled[i], table.column("domain"), cause);
      }
    }
  }

  /** Returns the A of each column named estimate_A. */
  static List<String> names(AreaTable table) {
    return table.names().stream()
        .filter(name -> name.matches("(?i)estimate[_ -].+"))
        .map(name -> name.substring("estimate_".length()).strip())
        .toList();
  }

  static String wrongCount(int found) {
    return "it needs from 2 to %s columns named estimate_A, estimate_B and so on, and there are %s."
        .formatted(VariableColumns.MOST_VARIABLES, found);
  }

  @Override
  public MultivariateData data() {
    return data;
  }

  @Override
  public int[] sampled() {
    return sampled;
  }

  @Override
  public int patternOf(int row) {
    return patterns.codes()[row];
  }

  FileLines lines() {
    return columns.lines();
  }

  private double[] usableEstimates(GaussianRows variable, String name) {
    IntPredicate lacksVariance = variable.lacksVariance();
    input.warnOfRows(
        lacksVariance,
        "the variance of "
            + name
            + " is zero, vanishing or missing, so that estimate is left out and predicted;"
            + " 'saelab direct --smooth-by' gives every row a variance");
    double[] estimates = variable.estimates().clone();
    for (int row = 0; row < estimates.length; row++) {
      estimates[row] = lacksVariance.test(row) ? Double.NaN : estimates[row];
    }
    return estimates;
  }
}
