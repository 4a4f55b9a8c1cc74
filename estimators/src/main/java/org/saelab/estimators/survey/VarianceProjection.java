package org.saelab.estimators.survey;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.algebra.Spectrum;
import org.saelab.population.InputException;

/**
 * Erciulescu and Opsomer's three steps (section 2.2): impute the missing variances of high-level
 * domains by their mean, and covariances by their median; project them onto the fine domains as Σ^H
 * n_eff^H / n_eff; and take the nearest positive-definite matrix.
 */
public final class VarianceProjection {
  /** The least eigenvalue, as a share of the least variance. */
  private static final double FLOOR = 1e-6;

  private VarianceProjection() {}

  /**
   * Returns each fine domain's covariance matrix.
   *
   * @param parents each fine domain's high-level domain
   * @param logs whether to project on the log scale; the result is on that scale too
   */
  public static double[][] smooth(
      DomainEstimates high, double[] effectiveSizes, int[] parents, boolean logs) {
    int m = high.variables();
    double[][] given = logs ? high.timesProducts(high.covariances(), -1) : high.covariances();
    double[][] filled = new double[given.length][m * m];
    for (int at = 0; at < m * m; at++) {
      int place = at;
      IntPredicate known =
          d ->
              !Double.isNaN(high.usableVariance(d, place / m) + high.usableVariance(d, place % m))
                  && Double.isFinite(given[d][place]);
      double[] values =
          IntStream.range(0, given.length)
              .filter(known)
              .mapToDouble(d -> given[d][place])
              .sorted()
              .toArray();
      if (values.length == 0) {
        throw new InputException(
            "no high-level domain has a positive variance to smooth with; choose coarser ones.");
      }
      double typical =
          at / m == at % m
              ? Scaling.mean(values)
              : (values[values.length / 2] + values[(values.length - 1) / 2]) / 2;
      for (int d = 0; d < given.length; d++) {
        filled[d][at] = known.test(d) ? given[d][at] : typical;
      }
    }
    // The nearest matrix of a multiple is that multiple of the nearest, so it is found once.
    double[][] definite =
        Arrays.stream(filled).map(matrix -> nearestDefinite(matrix, m)).toArray(double[][]::new);
    return IntStream.range(0, parents.length)
        .mapToObj(
            d ->
                Arrays.stream(definite[parents[d]])
                    .map(value -> value * high.effectiveSizes()[parents[d]] / effectiveSizes[d])
                    .toArray())
        .toArray(double[][]::new);
  }

  private static double[] nearestDefinite(double[] matrix, int m) {
    double floor =
        FLOOR * IntStream.range(0, m).mapToDouble(a -> matrix[a * (m + 1)]).min().orElseThrow();
    Spectrum spectrum = Spectrum.of(matrix, m);
    return Arrays.stream(spectrum.values()).allMatch(value -> value >= floor)
        ? matrix
        : spectrum.raisedTo(floor);
  }
}
