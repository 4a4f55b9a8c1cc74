package org.saelab.methods;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.proportion.Proportions;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.studies.spi.Covariances;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.Regression;

/** Offers a study's area-level data to the methods that regress them on covariates. */
public final class Regressions {
  /** The groups of a study that has none of its own: all its domains are one. */
  public static final IntFunction<String> ONE_GROUP = row -> "all";

  private Regressions() {}

  /**
   * Starts a problem that offers areas, their regression and their groups.
   *
   * @param data a variance is 0 where the estimate is exact, and NaN where it is unknown
   */
  public static Problem.Builder problem(
      IntFunction<String> domains, IntFunction<String> groups, AreaData data) {
    return Problem.builder(data.rows(), domains)
        .offer(Need.AREAS, () -> table(domains, groups, data))
        .offer(Need.REGRESSION, () -> of(data))
        .offer(
            Need.GROUPS,
            () -> IntStream.range(0, data.rows()).mapToObj(groups).toArray(String[]::new));
  }

  /** Returns the regression of data whose covariates are known to give one. */
  public static Regression of(AreaData data) {
    return treatment ->
        switch (treatment) {
          case LEAVE_OUT -> withoutExactRows(data).withKnownVariances();
          case MODEL_IT -> withoutExactRows(data);
          case TAKE_AS_EXACT -> data.withKnownVariances();
          case AS_GIVEN -> data;
        };
  }

  /** Returns the regression of data, or fails if the rows with a variance do not give one. */
  public static Regression checked(AreaData data) {
    return treatment -> {
      AreaData used =
          treatment == Regression.NoVariance.AS_GIVEN ? data : data.withKnownVariances();
      data.covariates().requireEstimable(used.sampled());
      return of(data).data(treatment);
    };
  }

  /** Returns the covariances of sampling errors that are independent. */
  public static Covariances independent(double[] variances) {
    return rows -> {
      double[] matrix = new double[rows.length * rows.length];
      for (int i = 0; i < rows.length; i++) {
        matrix[i * rows.length + i] = variances[rows[i]];
      }
      return matrix;
    };
  }

  /** A model that cannot take an exact estimate predicts its row, and the study puts it back. */
  private static AreaData withoutExactRows(AreaData data) {
    double[] estimates = data.estimates().clone();
    double[] variances = data.variances().clone();
    for (int row = 0; row < estimates.length; row++) {
      if (variances[row] == 0) {
        estimates[row] = Double.NaN;
        variances[row] = Double.NaN;
      }
    }
    return data.withEstimates(estimates).withVariances(variances);
  }

  private static Sheet table(
      IntFunction<String> domains, IntFunction<String> groups, AreaData data) {
    Sheet table =
        new Sheet(data.rows())
            .text("domain", domains)
            .text("group", groups)
            .number("estimate", data.estimates())
            .number("variance", data.variances())
            .number("n", data.sizes());
    for (DesignMatrix matrix :
        List.of(data.covariates().withoutIntercept(), data.varianceCovariates())) {
      for (int j = 0; j < matrix.width(); j++) {
        table.number(matrix.names().get(j), matrix.column(j));
      }
    }
    return table;
  }

  /** Returns a study's direct estimates as proportions, if that is what they are. */
  public static Proportions proportions(AreaData data, double[] effectiveSizes) {
    double[] shares = data.estimates().clone();
    for (int row : data.sampled()) {
      // A weighted mean of ones can pass 1 by its rounding.
      if (shares[row] < 0 || shares[row] > 1 + 1e-12 || !(effectiveSizes[row] > 0)) {
        throw new InputException(
            "the direct estimates must be proportions in [0, 1], each with its sample size n");
      }
      shares[row] = Math.min(1, shares[row]);
    }
    data.covariates().requireEstimable(data.sampled());
    return new Proportions(shares, effectiveSizes, data.variances(), data.covariates());
  }
}
