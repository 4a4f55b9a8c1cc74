package org.saelab.analysis.estimate.areas;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.saelab.analysis.estimate.input.FileLines;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Spectrum;
import org.saelab.estimators.area.multivariate.MultivariateData;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.studies.spi.Variables;

/** Reads a file's variables, estimate_A, variance_A and so on, with their covariances. */
class VariableRows implements Variables {
  private static final int MOST_VARIABLES = 12;

  final FitInput input;
  final RoleTable table;
  final List<GaussianRows> given = new ArrayList<>();
  private final List<String> names;
  private final boolean logged;
  private final int[] sampled;
  private final Indices.Coding patterns;
  private final MultivariateData data;

  /**
   * Reads the variables with some names. The blank name is that of the plain column estimate.
   *
   * @param needsVariances whether an estimate without a variance is left out
   */
  VariableRows(FitInput input, List<String> names, boolean logged, boolean needsVariances) {
    this.input = input;
    this.names = names;
    this.logged = logged;
    table = input.data();
    table.requireUnique(row -> "", row -> true, "");
    if (names.size() > MOST_VARIABLES) {
      throw new InputException(table.name() + ": " + wrongCount(names.size()));
    }
    for (String name : names) {
      given.add(GaussianRows.read(input, name.isEmpty() ? "" : "_" + name, logged));
    }
    double[][] used = new double[names.size()][];
    Arrays.setAll(
        used,
        a ->
            needsVariances
                ? usableEstimates(given.get(a), names.get(a))
                : given.get(a).estimates());
    sampled = table.rowsWhere(row -> Arrays.stream(used).anyMatch(y -> !Double.isNaN(y[row])));
    DesignMatrix x = input.covariates(row -> true, sampled);
    patterns =
        Indices.code(x.rows(), row -> DoubleBuffer.wrap(x.values(), row * x.width(), x.width()));
    data = gather(used, x);
  }

  /** Reads the variables of the multivariate model. */
  static VariableRows read(FitInput input) {
    VariableRows rows =
        new VariableRows(
            input, names(input.data()), input.request().isLogged(), /* needsVariances= */ true);
    int width = rows.names.size();
    // With two variables, the check of each covariance against its variances is enough.
    for (int i = 0; width > 2 && i < rows.sampled.length; i++) {
      if (!Spectrum.of(rows.data.covariances()[i], width).isSemiDefinite()) {
        String cause = "the domain's covariance matrix is not positive semi-definite";
        throw rows.table.error(rows.sampled[i], "domain", cause);
      }
    }
    return rows;
  }

  /** Returns the A of each column named estimate_A. */
  static List<String> names(RoleTable table) {
    return table.names().stream()
        .filter(name -> name.matches("(?i)estimate[_ -].+"))
        .map(name -> name.substring("estimate_".length()).strip())
        .toList();
  }

  static String wrongCount(int found) {
    return "it needs from 2 to %s columns named estimate_A, estimate_B and so on, and there are %s."
        .formatted(MOST_VARIABLES, found);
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

  /** Each domain's variables are on consecutive lines. */
  FileLines lines() {
    int width = names.size();
    int lines = width * table.rows();
    IntFunction<String> domains = table.texts("domain");
    double[] direct = new double[lines];
    double[] variances = new double[lines];
    for (int line = 0; line < lines; line++) {
      direct[line] = given.get(line % width).direct()[line / width];
      variances[line] = given.get(line % width).directVariances()[line / width];
    }
    Sheet keys = new Sheet(lines).text("domain", line -> domains.apply(line / width));
    if (!names.get(0).isEmpty()) {
      keys.text("variable", line -> names.get(line % width));
    }
    long lacking =
        given.stream().mapToLong(one -> FileLines.count(table.rows(), one.lacksVariance())).sum();
    return new FileLines(keys, direct, variances, Map.of())
        .with("used", isUsed -> FileLines.count(lines, isUsed))
        .with("predicted", isUsed -> FileLines.count(lines, isUsed.negate()))
        .with("zero_variances", isUsed -> lacking);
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

  /**
   * Returns the sampled rows as a model's data.
   *
   * @param used by variable and row, on the model's scale; NaN where the model does not use it
   */
  private MultivariateData gather(double[][] used, DesignMatrix x) {
    int width = names.size();
    double[][] estimates = new double[sampled.length][width];
    double[][] matrices = new double[sampled.length][width * width];
    for (int a = 0; a < width; a++) {
      double[] own = used[a];
      int[] observed = Arrays.stream(sampled).filter(row -> !Double.isNaN(own[row])).toArray();
      input.inFile(", variable " + names.get(a), () -> x.requireEstimable(observed));
      for (int b = 0; b <= a; b++) {
        double[] column = a == b ? given.get(a).variances() : covariances(a, b, used);
        for (int i = 0; i < sampled.length; i++) {
          int row = sampled[i];
          estimates[i][a] = own[row];
          matrices[i][a * width + b] = Double.isNaN(own[row] + used[b][row]) ? 0 : column[row];
          matrices[i][b * width + a] = matrices[i][a * width + b];
        }
      }
    }
    int[] patternOfSampled = Indices.pick(patterns.codes(), sampled);
    return new MultivariateData(
        names, estimates, matrices, x.select(patterns.firsts()), patternOfSampled);
  }

  /** On the log scale, a covariance is divided by the product of the two estimates. */
  private double[] covariances(int a, int b, double[][] used) {
    String reversed = "covariance_" + names.get(a) + "_" + names.get(b);
    String role =
        table.has(reversed) ? reversed : "covariance_" + names.get(b) + "_" + names.get(a);
    if (!table.has(role)) {
      input.warn(
          "%s has no column '%s', so those sampling errors are taken as uncorrelated."
              .formatted(table.name(), role));
      return new double[table.rows()];
    }
    double[] values = table.numbers(role);
    GaussianRows first = given.get(a);
    GaussianRows second = given.get(b);
    table.require(
        role,
        row -> {
          double product = first.directVariances()[row] * second.directVariances()[row];
          boolean isIdle = Double.isNaN(used[a][row] + used[b][row]) || !(product > 0);
          return isIdle || values[row] * values[row] <= (1 + 1e-5) * product;
        },
        "is not a covariance that the two variances allow");
    double[] scaled = values.clone();
    for (int row = 0; logged && row < scaled.length; row++) {
      scaled[row] /= first.direct()[row] * second.direct()[row];
    }
    return scaled;
  }
}
