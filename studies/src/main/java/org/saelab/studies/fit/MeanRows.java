package org.saelab.studies.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.saelab.estimators.fayherriot.multivariate.MultivariateData;
import org.saelab.estimators.fayherriot.pooled.PooledErrors;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.population.Indices;
import org.saelab.population.InputException;
import org.saelab.studies.internal.FileSettings;
import org.saelab.studies.spi.Means;

/**
 * Reads a file's means with their effective sample sizes. It has one variable in the column
 * estimate, or several in estimate_A, estimate_B and so on. A row needs no variance of its own.
 */
final class MeanRows implements Means {
  private static final String SIZE = "n_eff";

  private final FitInput input;
  private final AreaTable table;
  private final VariableColumns columns;
  private final int[] sampled;
  private final double[] sizes;
  private final Indices.Coding patterns;
  private final List<String> levels = new ArrayList<>();
  private final int[] levelOfRow;
  private final MultivariateData data;

  MeanRows(FitInput input) {
    this.input = input;
    table = input.areas();
    table.requireUnique(row -> "", row -> true);
    List<String> names = MultivariateRows.names(table);
    columns =
        new VariableColumns(
            input,
            table.has("estimate") || names.isEmpty() ? List.of("") : names,
            /* logged= */ true);
    double[][] logs = new double[columns.width()][];
    Arrays.setAll(logs, a -> columns.variable(a).estimates());
    sampled = VariableColumns.withAnyVariable(logs);
    sizes = readSizes();
    DesignMatrix x = input.covariates(row -> true, sampled);
    patterns = VariableColumns.patterns(x);
    data = columns.gather(logs, sampled, x, patterns);
    levelOfRow = readFactor();
    
  }

  /** With equal weights, the sample size is the effective one. */
  private double[] readSizes() {
    String role = table.has(SIZE) || !table.has("n") ? SIZE : "n";
    if (!role.equals(SIZE)) {
      input.warn(
          table.table().name()
              + " has no column 'n_eff', so n is taken as the effective sample size, which it is"
              + " only if a domain's weights are equal.");
    }
    double[] all = table.amounts(role);
    table.require(
        role,
        row -> Arrays.binarySearch(sampled, row) < 0 || all[row] > 0,
        "is not a positive sample size, which a row with an estimate needs");
    return Arrays.stream(sampled).mapToDouble(row -> all[row]).toArray();
  }

  /** The levels are in sorted order, so that the order of the rows does not matter. */
  private int[] readFactor() {
    int[] codes = new int[table.rows()];
    String header = input.settings().texts().getOrDefault(FileSettings.RANDOM_EFFECT.key(), "");
    if (header.isEmpty()) {
      return codes;
    }
    int column = table.table().column(header);
    IntFunction<String> level = row -> table.table().code(row, column);
    levels.addAll(IntStream.range(0, codes.length).mapToObj(level).distinct().sorted().toList());
    Arrays.setAll(codes, row -> Collections.binarySearch(levels, level.apply(row)));
    long seen = Arrays.stream(sampled).map(row -> codes[row]).distinct().count();
    if (seen < 2 || seen == sampled.length) {
      throw new InputException(
          "%s: the random effect '%s' has %s, so it cannot be told from %s."
              .formatted(
                  table.table().name(),
                  header,
                  seen < 2 ? "one level among the sampled rows" : "a level for each sampled row",
                  seen < 2 ? "the intercept" : "the domains' own effects"));
    }
    return codes;
  }

  FileLines lines() {
    return columns.lines();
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

  @Override
  public double[] effectiveSizes() {
    return sizes;
  }

  @Override
  public List<String> levels() {
    return levels;
  }

  @Override
  public int levelOf(int row) {
    return levelOfRow[row];
  }
}
