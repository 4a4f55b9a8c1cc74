package org.saelab.analysis.estimate.areas;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.analysis.estimate.covariates.TermPart;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.population.InputException;
import org.saelab.studies.spi.CovariateErrors;
import org.saelab.tables.Table;

/** Reads the sampling variances of a file's covariates, from the columns X_variance. */
final class CovariateVariances {
  private CovariateVariances() {}

  static CovariateErrors read(FitInput input) {
    Table table = input.data().table();
    Map<String, double[]> variances = new LinkedHashMap<>();
    Set<Integer> seen = new HashSet<>();
    for (List<TermPart> term : input.termsOfUnits()) {
      for (TermPart part : term) {
        int column = table.find(part.header() + CovariateErrors.SUFFIX);
        if (column < 0) {
          continue;
        }
        if (term.size() > 1 || !part.levels().isEmpty() || !seen.add(column)) {
          throw new InputException(
              "%s: the covariate '%s' has a variance, so it can be in one term only, and not in a product or a factor: the errors of its columns would not be independent."
                  .formatted(table.name(), part.header()));
        }
        variances.put(part.text(), ofTerm(part, table, column));
      }
    }
    if (variances.isEmpty()) {
      throw new InputException(table.name() + ": " + CovariateErrors.ABSENT);
    }
    return new CovariateErrors(variances);
  }

  /** The variance of a log or a root is by the delta method. */
  private static double[] ofTerm(TermPart part, Table table, int column) {
    double[] variances = table.amounts(column);
    double[] values = table.numbers(table.column(part.header()));
    double[] ofTerm =
        ArrayMaths.tabulate(
            values.length,
            row ->
                variances[row] == 0
                    ? 0
                    : switch (part.function()) {
                      case "log" -> variances[row] / (values[row] * values[row]);
                      case "sqrt" -> variances[row] / (4 * values[row]);
                      default -> variances[row];
                    });
    for (int row = 0; row < ofTerm.length; row++) {
      if (Double.isInfinite(ofTerm[row])) {
        throw table.error(row, column, "it gives " + part.text() + " no finite variance");
      }
    }
    return ofTerm;
  }
}
