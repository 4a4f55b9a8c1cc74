package org.saelab.analysis.estimate.areas;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.saelab.analysis.estimate.input.AreaTable;
import org.saelab.analysis.estimate.input.FileLines;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.multivariate.MultivariateData;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;

/** The columns of a file's variables, estimate_A, variance_A and so on, with their covariances. */
final class VariableColumns {
  static final int MOST_VARIABLES = 12;

  private final FitInput input;
  private final AreaTable table;
  private final List<String> names;
  private final boolean logged;
  private final List<GaussianRows> given = new ArrayList<>();

  /** Reads the variables with some names. The blank name is that of the plain column estimate. */
  VariableColumns(FitInput input, List<String> names, boolean logged) {
    this.input = input;
    this.names = names;
    this.logged = logged;
    table = input.areas();
    if (names.size() > MOST_VARIABLES) {
      throw new InputException(
          table.table().name() + ": " + MultivariateRows.wrongCount(names.size()));
    }
    for (String name : names) {
      given.add(GaussianRows.read(input, name.isEmpty() ? "" : "_" + name, logged));
    }
  }

  int width() {
    return names.size();
  }

  GaussianRows variable(int a) {
    return given.get(a);
  }

  /** Returns the rows in which any variable has an estimate. */
  static int[] withAnyVariable(double[][] estimates) {
    return IntStream.range(0, estimates[0].length)
        .filter(row -> Arrays.stream(estimates).anyMatch(column -> !Double.isNaN(column[row])))
        .toArray();
  }

  /** Numbers the distinct rows of covariates. */
  static Indices.Coding patterns(DesignMatrix x) {
    return Indices.code(x.rows(), row -> DoubleBuffer.wrap(x.values(), row * x.width(), x.width()));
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
    return new FileLines(keys, direct, variances, isUsed -> counts(lines, isUsed));
  }

  private Map<String, Long> counts(int lines, IntPredicate isUsed) {
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("used", FileLines.count(lines, isUsed));
    counts.put("predicted", FileLines.count(lines, isUsed.negate()));
    for (GaussianRows variable : given) {
      counts.merge(
          "zero_variances", FileLines.count(table.rows(), variable.lacksVariance()), Long::sum);
    }
    return counts;
  }

  /**
   * Returns the sampled rows as a model's data.
   *
   * @param used by variable and row, on the model's scale; NaN where the model does not use it
   */
  MultivariateData gather(double[][] used, int[] sampled, DesignMatrix x, Indices.Coding patterns) {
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
              .formatted(table.table().name(), role));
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
