package org.saelab.estimators.area.noisy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.area.AreaData;
import org.saelab.population.InputException;

/**
 * Direct estimates with covariates that are estimates too. The errors of an area's covariates are
 * independent of each other, and of the error of its direct estimate.
 *
 * @param errors the variance of each cell of the covariates, which is 0 for an exact one
 */
public record NoisyData(AreaData areas, DesignMatrix errors) {
  /** Returns each β², whose product with a row of the errors is β'Cβ. */
  static double[] squares(double[] beta) {
    return ArrayMaths.tabulate(beta.length, j -> beta[j] * beta[j]);
  }

  NoisyData standardised(Scaling scaling) {
    double[] divisors = squares(scaling.spreads());
    double[] cells = errors.values();
    double[] divided =
        ArrayMaths.tabulate(cells.length, at -> cells[at] / divisors[at % divisors.length]);
    return new NoisyData(
        areas.standardised(scaling), new DesignMatrix(errors.names(), errors.rows(), divided));
  }

  NoisyData select(int[] rows) {
    return new NoisyData(areas.select(rows), errors.select(rows));
  }

  /** Returns the columns in which some cell has an error. */
  int[] noisyColumns() {
    return IntStream.range(0, errors.width())
        .filter(j -> Arrays.stream(errors.column(j)).anyMatch(variance -> variance > 0))
        .toArray();
  }

  InputException allError(int column) {
    return new InputException(
        ("the covariate '%s' is all error: beyond what the other covariates explain, it varies no"
                + " more between the domains than its own variances account for. Leave it out, or"
                + " check that they are variances in its own unit.")
            .formatted(errors.names().get(column)));
  }
}
