package org.saelab.studies.fit;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.saelab.estimators.fayherriot.multivariate.MultivariateData;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.linear.Spectrum;
import org.saelab.population.Indices;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.studies.spi.Variables;

/** Reads the variables of a file for the multivariate model, and their covariances. */
final class MultivariateRows implements Variables {
  private static final int MOST_VARIABLES = 12;

  private final FitInput input;
  private final AreaTable table;
  private final List<String> names;
  private final List<GaussianRows> given = new ArrayList<>();

  /** By variable and row, on the model's scale; NaN where the model does not use it. */
  private final double[][] used;

  private final int[] sampled;
  private final Indices.Coding patterns;
  private final MultivariateData data;

  MultivariateRows(FitInput input) {
    this.input = input;
    table = input.areas();
    table.requireUnique(row -> "", row -> true);
    names = names(table);
    if (names.size() > MOST_VARIABLES) {
      throw new InputException(table.table().name() + ": " + wrongCount(names.size()));
    }
    used = new double[names.size()][];
    for (int a = 0; a < used.length; a++) {
      given.add(GaussianRows.read(input, "_" + names.get(a)));
      used[a] = usableEstimates(a);
    }
    sampled = IntStream.range(0, table.rows()).filter(this::hasAnyVariable).toArray();
    DesignMatrix x = input.covariates(row -> true, sampled);
    patterns =
        Indices.code(x.rows(), row -> DoubleBuffer.wrap(x.values(), row * x.width(), x.width()));
    data = gather(x);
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
    Sheet keys =
        new Sheet(lines)
            .text("domain", line -> domains.apply(line / width))
            .text("variable", line -> names.get(line % width));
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

  private double[] usableEstimates(int variable) {
    IntPredicate lacksVariance = given.get(variable).lacksVariance();
    input.warnOfRows(
        lacksVariance,
        "the variance of "
            + names.get(variable)
            + " is zero, vanishing or missing, so that estimate is left out and predicted;"
            + " 'saelab direct --smooth-by' gives every row a variance");
    double[] estimates = given.get(variable).estimates().clone();
    for (int row = 0; row < estimates.length; row++) {
      estimates[row] = lacksVariance.test(row) ? Double.NaN : estimates[row];
    }
    return estimates;
  }

  private boolean hasAnyVariable(int row) {
    return Arrays.stream(used).anyMatch(column -> !Double.isNaN(column[row]));
  }

  private MultivariateData gather(DesignMatrix x) {
    int width = names.size();
    double[][] estimates = new double[sampled.length][width];
    double[][] matrices = new double[sampled.length][width * width];
    for (int a = 0; a < width; a++) {
      double[] own = used[a];
      int[] observed = Arrays.stream(sampled).filter(row -> !Double.isNaN(own[row])).toArray();
      input.inFile(", variable " + names.get(a), () -> x.requireEstimable(observed));
      for (int b = 0; b <= a; b++) {
        double[] column = a == b ? given.get(a).variances() : covariances(a, b);
        for (int i = 0; i < sampled.length; i++) {
          int row = sampled[i];
          estimates[i][a] = own[row];
          matrices[i][a * width + b] = Double.isNaN(own[row] + used[b][row]) ? 0 : column[row];
          matrices[i][b * width + a] = matrices[i][a * width + b];
        }
      }
    }
    // With two variables, the check of each covariance against its variances is enough.
    for (int i = 0; width > 2 && i < sampled.length; i++) {
      if (!Spectrum.of(matrices[i], width).isSemiDefinite()) {
        String cause = "the domain's covariance matrix is not positive semi-definite";
        throw table.table().error(sampled[i], table.column("domain"), cause);
      }
    }
    int[] patternOfSampled = Arrays.stream(sampled).map(this::patternOf).toArray();
    return new MultivariateData(
        names, estimates, matrices, x.select(patterns.firsts()), patternOfSampled);
  }

  /** On the log scale, a covariance is divided by the product of the two estimates. */
  private double[] covariances(int a, int b) {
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
        row ->
            Double.isNaN(used[a][row] + used[b][row])
                || values[row] * values[row]
                    <= (1 + 1e-5) * first.directVariances()[row] * second.directVariances()[row],
        "is not a covariance that the two variances allow");
    double[] scaled = values.clone();
    for (int row = 0; input.request().logTransform && row < scaled.length; row++) {
      scaled[row] /= first.direct()[row] * second.direct()[row];
    }
    return scaled;
  }
}
