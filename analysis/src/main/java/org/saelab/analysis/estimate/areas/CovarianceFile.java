package org.saelab.analysis.estimate.areas;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.algebra.Spectrum;
import org.saelab.population.InputException;
import org.saelab.studies.spi.Covariances;
import org.saelab.tables.Table;

/** Reads the sampling covariances of pairs of domains. A pair that is not listed has none. */
final class CovarianceFile implements Covariances {
  private static final List<String> COLUMNS = List.of("domain_a", "domain_b", "covariance");
  private static final int MOST_GROUP_SIZE = 1000;

  private final String name;

  private final GaussianRows rows;
  private final boolean logs;
  private final IntFunction<String> groups;
  private final Map<List<Integer>, Double> covariances = new HashMap<>();

  CovarianceFile(Path file, FitInput input, GaussianRows rows) {
    this.rows = rows;
    name = file.toString();
    RoleTable areas = input.data();
    logs = input.request().isLogged();
    Table table = input.reader().read(file, COLUMNS);
    int[] columns = COLUMNS.stream().mapToInt(table::column).toArray();
    Map<String, Integer> known =
        IntStream.range(0, areas.rows())
            .boxed()
            .collect(Collectors.toMap(areas.texts("domain")::apply, row -> row));
    groups = areas.has("group") ? areas.texts("group") : row -> "all";
    double[] values = table.numbers(columns[2]);
    for (int line = 0; line < values.length; line++) {
      int a = find(table, line, columns[0], known);
      int b = find(table, line, columns[1], known);
      String pair =
          "'" + table.text(line, columns[0]) + "' and '" + table.text(line, columns[1]) + "'";
      if (!groups.apply(a).equals(groups.apply(b))) {
        String cause =
            "%s are in different groups, '%s' and '%s'"
                .formatted(pair, groups.apply(a), groups.apply(b));
        throw table.error(line, columns[1], cause);
      }
      if (Double.isNaN(values[line]) && !Double.isNaN(rows.direct()[a] + rows.direct()[b])) {
        throw table.error(line, columns[2], "the covariance of " + pair + " is missing");
      }
      Double earlier =
          a == b
              ? Double.valueOf(rows.directVariances()[a])
              : covariances.put(List.of(Math.min(a, b), Math.max(a, b)), values[line]);
      if (earlier != null && Math.abs(earlier - values[line]) > 1e-6 * Math.abs(earlier)) {
        String cause =
            "the covariance of %s is given twice with two values, %s and %s"
                .formatted(pair, Numbers.full(earlier), Numbers.full(values[line]));
        throw table.error(line, columns[2], cause);
      }
    }
  }

  private static int find(Table table, int line, int column, Map<String, Integer> known) {
    Integer row = known.get(table.code(line, column));
    if (row == null) {
      throw table.error(line, column, "'" + table.text(line, column) + "' is an unknown domain");
    }
    return row;
  }

  @Override
  public double[] matrix(int[] members) {
    int n = members.length;
    if (n > MOST_GROUP_SIZE) {
      throw new InputException(
          "%s: group '%s' is past the limit of %s correlated domains."
              .formatted(name, groups.apply(members[0]), MOST_GROUP_SIZE));
    }
    double[] matrix = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        matrix[i * n + j] = covariance(members[i], members[j]);
      }
    }
    return matrix;
  }

  /** Refuses a matrix that no sampling errors can have. */
  @Override
  public Spectrum spectrum(int[] members) {
    double[] matrix = matrix(members);
    Spectrum spectrum = Spectrum.of(matrix, members.length);
    double largest = Arrays.stream(spectrum.values()).max().orElse(0);
    if (!spectrum.isSemiDefinite() || hasCorrelationAboveOne(matrix, members.length, largest)) {
      throw new InputException(
          "%s: the covariance matrix of group '%s' is not positive semi-definite."
              .formatted(name, groups.apply(members[0])));
    }
    return spectrum;
  }

  /** On the log scale, a covariance is divided by the product of the two estimates. */
  private double covariance(int a, int b) {
    if (a == b) {
      return rows.variances()[a];
    }
    return covariances.getOrDefault(List.of(Math.min(a, b), Math.max(a, b)), 0.0)
        / (logs ? rows.direct()[a] * rows.direct()[b] : 1);
  }

  /** Small domains can be impossibly correlated without any eigenvalue showing it. */
  private static boolean hasCorrelationAboveOne(double[] matrix, int n, double largestEigenvalue) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        double size = Math.abs(matrix[i * n + j]);
        if (size > 1.001 * Math.sqrt(matrix[i * n + i] * matrix[j * n + j])
            && size > 1e-9 * largestEigenvalue) {
          return true;
        }
      }
    }
    return false;
  }
}
