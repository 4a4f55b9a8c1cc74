package org.saelab.studies.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saelab.estimators.fayherriot.multivariate.MultivariateData;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.linear.Spectrum;
import org.saelab.population.Indices;
import org.saelab.population.InputException;

/** Reads the variables of a file for the multivariate model, and their covariances. */
final class MultivariateRows {
  private static final int MOST_VARIABLES = 12;

  final List<String> variables;
  final List<GaussianRows> given;

  /** By variable and row, on the model's scale; NaN where the model does not use it. */
  final double[][] used;

  /** The rows with any variable. */
  final int[] sampled;

  private final FitInput input;

  MultivariateRows(FitInput input) {
    this.input = input;
    AreaTable table = input.areas();
    table.requireUnique(row -> "", row -> true);
    variables =
        table.names().stream()
            .filter(name -> name.matches("(?i)estimate[_ -].+"))
            .map(name -> name.substring("estimate_".length()).strip())
            .toList();
    if (variables.size() < 2 || variables.size() > MOST_VARIABLES) {
      throw new InputException(
          "%s: fh-multivariate needs from 2 to %s columns named estimate_A, estimate_B and so on, and there are %s."
              .formatted(table.table().name(), MOST_VARIABLES, variables.size()));
    }
    given = variables.stream().map(variable -> GaussianRows.read(input, "_" + variable)).toList();
    used = new double[variables.size()][];
    for (int a = 0; a < used.length; a++) {
      int[] unknown = given.get(a).withoutVariance();
      input.warnOfRows(
          unknown,
          "the variance of "
              + variables.get(a)
              + " is zero, vanishing or missing, so that estimate is left out and predicted;"
              + " 'saelab direct --smooth-by' gives every row a variance");
      used[a] = given.get(a).estimates().clone();
      for (int row : unknown) {
        used[a][row] = Double.NaN;
      }
    }
    sampled =
        IntStream.range(0, table.rows())
            .filter(row -> Arrays.stream(used).anyMatch(column -> !Double.isNaN(column[row])))
            .toArray();
  }

  /** Returns the data, given the covariates of all rows and their distinct patterns. */
  MultivariateData data(DesignMatrix x, Indices.Coding patterns) {
    int m = variables.size();
    double[][] covariances = new double[sampled.length][m * m];
    for (int a = 0; a < m; a++) {
      double[] own = used[a];
      input.inFile(
          ", variable " + variables.get(a),
          () ->
              x.requireEstimable(
                  Arrays.stream(sampled).filter(row -> !Double.isNaN(own[row])).toArray()));
      for (int b = 0; b <= a; b++) {
        double[] column = a == b ? given.get(a).variances() : covariances(a, b);
        for (int i = 0; i < sampled.length; i++) {
          covariances[i][a * m + b] =
              Double.isNaN(own[sampled[i]] + used[b][sampled[i]]) ? 0 : column[sampled[i]];
          covariances[i][b * m + a] = covariances[i][a * m + b];
        }
      }
    }
    for (int i = 0; m > 2 && i < sampled.length; i++) {
      if (!Spectrum.of(covariances[i], m).isSemiDefinite()) {
        throw input
            .areas()
            .table()
            .error(
                sampled[i],
                input.areas().column("domain"),
                "the domain's covariance matrix is not positive semi-definite");
      }
    }
    return new MultivariateData(
        variables,
        Arrays.stream(sampled)
            .mapToObj(row -> Arrays.stream(used).mapToDouble(column -> column[row]).toArray())
            .toArray(double[][]::new),
        covariances,
        x.select(patterns.firsts()),
        Arrays.stream(sampled).map(row -> patterns.codes()[row]).toArray());
  }

  private double[] covariances(int a, int b) {
    AreaTable table = input.areas();
    String reversed = "covariance_" + variables.get(a) + "_" + variables.get(b);
    String role =
        table.has(reversed) ? reversed : "covariance_" + variables.get(b) + "_" + variables.get(a);
    if (!table.has(role)) {
      input
          .reader()
          .warn(
              table.table().name()
                  + " has no column '"
                  + role
                  + "', so those sampling errors are taken as uncorrelated.");
      return new double[table.rows()];
    }
    double[] values = table.numbers(role);
    GaussianRows first = given.get(a);
    GaussianRows second = given.get(b);
    table.require(
        role,
        row ->
            Double.isNaN(used[a][row] + used[b][row])
                || values[row] * values[row]
                    <= (1 + 1e-5) * first.directVariances()[row] * second.directVariances()[row],
        "is not a covariance that the two variances allow");
    return IntStream.range(0, values.length)
        .mapToDouble(
            row ->
                values[row]
                    / (input.request().logTransform
                        ? first.direct()[row] * second.direct()[row]
                        : 1))
        .toArray();
  }
}
