package org.saelab.analysis.estimate.areas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.core.Indices;
import org.saelab.methods.settings.FileSettings;
import org.saelab.population.InputException;
import org.saelab.studies.spi.Means;

/**
 * Reads a file's means with their effective sample sizes. It has one variable in the column
 * estimate, or several in estimate_A, estimate_B and so on. A row needs no variance of its own.
 */
final class MeanRows extends VariableRows implements Means {
  private static final String SIZE = "n_eff";
  private static final double ROUNDING = 0.01;

  private final double[] sizes;
  private final List<String> levels = new ArrayList<>();
  private final int[] levelOfRow;

  private MeanRows(FitInput input, List<String> names, String sizeRole) {
    super(input, names, /* logged= */ true, /* needsVariances= */ false);
    sizes = readSizes(sizeRole);
    given.forEach(variable -> refuseSmoothed(variable.variances()));
    levelOfRow = readFactor();
  }

  /** With equal weights, the sample size is the effective one. */
  static MeanRows readMeans(FitInput input) {
    RoleTable table = input.data();
    String role = table.has(SIZE) || !table.has("n") ? SIZE : "n";
    if (!role.equals(SIZE)) {
      input.warn(
          table.name()
              + " has no column 'n_eff', so n is taken as the effective sample size, which it is"
              + " only if a domain's weights are equal.");
    }
    List<String> names = names(table);
    return new MeanRows(
        input, table.has("estimate") || names.isEmpty() ? List.of("") : names, role);
  }

  private double[] readSizes(String role) {
    double[] all = table.amounts(role);
    table.require(
        role,
        row -> Arrays.binarySearch(sampled(), row) < 0 || all[row] > 0,
        "is not a positive sample size, which a row with an estimate needs");
    if (role.equals(SIZE) && table.has("n")) {
      double[] counts = table.amounts("n");
      table.require(
          SIZE,
          row -> !(all[row] > counts[row] + ROUNDING),
          "is above n, which (Σ w)² / Σ w² cannot be");
    }
    return Indices.pick(all, sampled());
  }

  /** One unit has no variance of its own, so if most such rows have one, it came from elsewhere. */
  private void refuseSmoothed(double[] relativeVariances) {
    int[] singles =
        IntStream.range(0, sampled().length)
            .filter(i -> sizes[i] <= 1 + 1e-9)
            .map(i -> sampled()[i])
            .toArray();
    int[] smoothed =
        Arrays.stream(singles)
            .filter(row -> relativeVariances[row] > CountRows.LEAST_CV2)
            .toArray();
    if (2 * smoothed.length > singles.length) {
      throw table.error(
          smoothed[0],
          "domain",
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
    Arrays.stream(sampled()).forEach(row -> unseen.remove(level.apply(row)));
    int seen = levels.size() - unseen.size();
    if (seen < 2 || seen == sampled().length) {
      throw new InputException(
          "%s: the random effect '%s' has %s, so it cannot be told from %s."
              .formatted(
                  table.name(),
                  header,
                  seen < 2 ? "one level among the sampled rows" : "a level for each sampled row",
                  seen < 2 ? "the intercept" : "the domains' own effects"));
    }
    if (!unseen.isEmpty()) {
      input.warn(
          "%s: %s of the %s levels of '%s' have no sampled row, such as '%s'. Their predictions rest on the covariates alone."
              .formatted(
                  table.name(), unseen.size(), levels.size(), header, unseen.iterator().next()));
    }
    return codes;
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
