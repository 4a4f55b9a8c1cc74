package org.saelab.reports.fit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.saelab.estimators.Estimates;
import org.saelab.reports.Words;
import org.saelab.results.table.Sheet;

/**
 * The rows of a fit's estimates.csv, aggregates.csv or changes.csv, with their coefficients of
 * variation (CVs). A quantity is one variable or indicator.
 */
public final class EstimateRows {
  /** The level of the domains themselves. */
  static final String DOMAIN = "domain";

  /** The level of the nation in aggregates.csv and changes.csv. */
  static final String NATION = "all";

  /**
   * The domains' rows of one quantity and period.
   *
   * @param key blank if the fit has no other layer
   */
  record Layer(String key, String quantity, int[] rows) {
    /** Returns some words with this layer after them, if there are several. */
    String qualify(String words) {
      return key.isEmpty() ? words : words + ": " + Words.ofTarget(key);
    }
  }

  final Sheet sheet;
  final double[] estimates;
  final double[] sds;
  final double[] lower;
  final double[] upper;
  final double[] direct;
  final double[] directVariances;
  final List<Layer> layers = new ArrayList<>();

  /** By quantity. */
  final Map<String, NumberStyle> styles = new LinkedHashMap<>();

  public EstimateRows(Sheet sheet) {
    this.sheet = sheet;
    estimates = sheet.values("estimate");
    sds = sheet.values(Estimates.SD);
    lower = sheet.values(Estimates.LOWER);
    upper = sheet.values(Estimates.UPPER);
    direct = sheet.values("direct");
    directVariances = sheet.values("direct_variance");
    Map<String, int[]> byKey = grouped(row -> joined(quantity(row), sheet.cell(row, "period")));
    byKey.forEach(
        (key, rows) ->
            layers.add(
                new Layer(byKey.size() == 1 ? "" : key, quantity(rows[0]), domainsAmong(rows))));
    grouped(this::quantity)
        .forEach(
            (name, rows) ->
                styles.put(name, NumberStyle.of(name, domainsAmong(rows), estimates, sds)));
  }

  /** Returns other rows of the same fit, which are shown as these are. */
  EstimateRows withSameStyles(Sheet other) {
    EstimateRows rows = new EstimateRows(other);
    rows.styles.putAll(styles);
    return rows;
  }

  /** Returns the rows that have each key, in the order of the keys' first rows. */
  Map<String, int[]> grouped(IntFunction<String> key) {
    Map<String, IntArrayList> lists = new LinkedHashMap<>();
    for (int row = 0; row < sheet.rows(); row++) {
      lists.computeIfAbsent(key.apply(row), unseen -> new IntArrayList()).add(row);
    }
    Map<String, int[]> groups = new LinkedHashMap<>();
    lists.forEach((name, rows) -> groups.put(name, rows.toIntArray()));
    return groups;
  }

  int[] where(IntPredicate test) {
    return IntStream.range(0, sheet.rows()).filter(test).toArray();
  }

  /** Returns the median of the finite values of some rows; NaN if there is none. */
  static double median(int[] rows, IntToDoubleFunction value) {
    double[] sorted =
        Arrays.stream(rows).mapToDouble(value).filter(Double::isFinite).sorted().toArray();
    int count = sorted.length;
    return count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
  }

  boolean has(String column) {
    return sheet.columns().containsKey(column);
  }

  static String quantityOf(Sheet sheet, int row) {
    return joined(sheet.cell(row, "variable"), sheet.cell(row, "indicator"));
  }

  static String levelOf(Sheet sheet, int row) {
    String level = sheet.cell(row, "level");
    return level.isEmpty() ? DOMAIN : level;
  }

  private static String joined(String first, String second) {
    return first.isEmpty() || second.isEmpty() ? first + second : first + ", " + second;
  }

  String quantity(int row) {
    return quantityOf(sheet, row);
  }

  String level(int row) {
    return levelOf(sheet, row);
  }

  /** The count models have rows for regions and the nation among their estimates. */
  private int[] domainsAmong(int[] rows) {
    return Arrays.stream(rows)
        .filter(row -> !level(row).equalsIgnoreCase("region"))
        .filter(row -> !level(row).equalsIgnoreCase("nation"))
        .toArray();
  }

  /** Returns sd / |estimate|; NaN if there is no sd, or the estimate is 0. */
  double cv(int row) {
    return estimates[row] == 0 ? Double.NaN : sds[row] / Math.abs(estimates[row]);
  }

  /** A direct variance of zero comes from too few units, so it gives no CV. */
  double directCv(int row) {
    return direct[row] != 0 && directVariances[row] > 0
        ? Math.sqrt(directVariances[row]) / Math.abs(direct[row])
        : Double.NaN;
  }

  /** Returns 1 if a row's interval lies above 0, −1 if it lies below, and otherwise 0. */
  int clearSign(int row) {
    if (lower[row] > 0) {
      return 1;
    }
    return upper[row] < 0 ? -1 : 0;
  }

  boolean isFlagged(int row) {
    return sheet.cell(row, "flagged").equals("true");
  }

  boolean isSuppressed(int row) {
    return Suppression.hides(sheet, row);
  }

  NumberStyle style(String quantity) {
    return Objects.requireNonNull(styles.get(quantity));
  }

  NumberStyle style(int row) {
    return style(quantity(row));
  }

  boolean hasPercentages() {
    return styles.values().stream().anyMatch(NumberStyle::isPercent);
  }

  boolean isAllInPercent() {
    return styles.values().stream().allMatch(NumberStyle::isPercent);
  }

  /** Returns a value on the scale of a row's estimate, for reading. */
  String shown(int row, double value) {
    return style(row).format().show(value);
  }

  /** Returns the first layers; of a series over time, the latest. */
  List<Layer> layers(int most) {
    int count = Math.min(most, layers.size());
    return has("period")
        ? layers.subList(layers.size() - count, layers.size())
        : layers.subList(0, count);
  }
}
