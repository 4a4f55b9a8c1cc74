package org.saelab.analysis.estimate.areas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.saelab.analysis.estimate.input.AreaTable;
import org.saelab.analysis.estimate.input.FileLines;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.multivariate.MultivariateData;
import org.saelab.methods.settings.FileSettings;
import org.saelab.population.InputException;
import org.saelab.studies.spi.Means;

/**
 * Reads a file's means with their effective sample sizes. It has one variable in the column
 * estimate, or several in estimate_A, estimate_B and so on. A row needs no variance of its own.
 */
final class MeanRows implements Means {
  private static final String SIZE = "n_eff";
  private static final double ROUNDING = 0.01;
  private static final double LEAST_CV2 = 1e-12;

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
    for (int a = 0; a < logs.length; a++) {
      refuseSmoothed(columns.variable(a).variances());
    }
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
    if (role.equals(SIZE) && table.has("n")) {
      double[] counts = table.amounts("n");
      table.require(
          SIZE,
          row -> !(all[row] > counts[row] + ROUNDING),
          "is above n, which (Σ w)² / Σ w² cannot be");
    }
    return Indices.pick(all, sampled);
  }

  /** One unit has no variance of its own, so if most such rows have one, it came from elsewhere. */
  private void refuseSmoothed(double[] relativeVariances) {
    int[] singles =
        IntStream.range(0, sampled.length)
            .filter(i -> sizes[i] <= 1 + 1e-9)
            .map(i -> sampled[i])
            .toArray();
    int[] smoothed =
        Arrays.stream(singles).filter(row -> relativeVariances[row] > LEAST_CV2).toArray();
    if (2 * smoothed.length > singles.length) {
      throw table
          .table()
          .error(
              smoothed[0],
              table.column("domain"),
              "a domain of one unit has a positive variance, as %s such rows do, so the variances have been smoothed. Pooling needs each domain's own: run 'saelab direct' without --smooth-by"
                  .formatted(smoothed.length));
    }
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
    Set<String> unseen = new TreeSet<>(levels);
    Arrays.stream(sampled).forEach(row -> unseen.remove(level.apply(row)));
    int seen = levels.size() - unseen.size();
    if (seen < 2 || seen == sampled.length) {
      throw new InputException(
          "%s: the random effect '%s' has %s, so it cannot be told from %s."
              .formatted(
                  table.table().name(),
                  header,
                  seen < 2 ? "one level among the sampled rows" : "a level for each sampled row",
                  seen < 2 ? "the intercept" : "the domains' own effects"));
    }
    if (!unseen.isEmpty()) {
      input.warn(
          "%s: %s of the %s levels of '%s' have no sampled row, such as '%s'. Their predictions rest on the covariates alone."
              .formatted(
                  table.table().name(),
                  unseen.size(),
                  levels.size(),
                  header,
                  unseen.iterator().next()));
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
