package org.saelab.studies.internal.publish;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.saelab.estimators.Estimates;
import org.saelab.results.table.DisplayTable;
import org.saelab.results.table.Numbers;
import org.saelab.results.table.Sheet;

/** The rows of a fit's estimates.csv, with their coefficients of variation (CVs). */
public final class EstimateRows {
  private static final List<String> LAYER_KEYS = List.of("variable", "indicator", "period");

  /**
   * The domains' rows of one variable, indicator and period.
   *
   * @param key blank if the fit has no other layer
   * @param decimals those that show its estimates
   */
  record Layer(String key, int[] rows, int decimals) {
    /** Returns some words with this layer after them, if there are several. */
    String qualify(String words) {
      return key.isEmpty() ? words : words + ": " + Words.ofTarget(key);
    }
  }

  final Sheet sheet;
  final double[] estimates;
  final double[] sds;
  final double[] direct;
  final double[] directVariances;
  final List<Layer> layers = new ArrayList<>();
  private final int[] decimals;

  public EstimateRows(Sheet sheet) {
    this.sheet = sheet;
    estimates = sheet.values("estimate");
    sds = sheet.values(Estimates.SD);
    direct = sheet.values("direct");
    directVariances = sheet.values("direct_variance");
    decimals = new int[sheet.rows()];
    Map<String, List<Integer>> byKey = new LinkedHashMap<>();
    for (int row = 0; row < sheet.rows(); row++) {
      byKey.computeIfAbsent(keyOf(row), unseen -> new ArrayList<>()).add(row);
    }
    for (Map.Entry<String, List<Integer>> layer : byKey.entrySet()) {
      int[] rows = layer.getValue().stream().mapToInt(row -> row).filter(this::isDomain).toArray();
      int shown = decimalsFor(rows);
      layer.getValue().forEach(row -> decimals[row] = shown);
      layers.add(new Layer(byKey.size() == 1 ? "" : layer.getKey(), rows, shown));
    }
  }

  private String keyOf(int row) {
    List<String> parts = new ArrayList<>();
    for (String column : LAYER_KEYS) {
      if (has(column)) {
        parts.add(sheet.cell(row, column));
      }
    }
    return String.join(", ", parts);
  }

  /** Shows two digits of a typical sd, and at least three of a typical estimate. */
  private int decimalsFor(int[] rows) {
    int ofEstimate =
        DisplayTable.Column.decimalsFor(median(rows, row -> Math.abs(estimates[row]))) - 1;
    double sd = median(rows, row -> sds[row]);
    return Math.max(0, Math.max(ofEstimate, sd > 0 ? DisplayTable.Column.decimalsFor(sd) - 2 : 0));
  }

  /** Returns the median of the finite values of some rows; NaN if there is none. */
  public static double median(int[] rows, IntToDoubleFunction value) {
    double[] sorted =
        Arrays.stream(rows).mapToDouble(value).filter(Double::isFinite).sorted().toArray();
    int count = sorted.length;
    return count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
  }

  boolean has(String column) {
    return sheet.columns().containsKey(column);
  }

  /** Tells whether a row is a domain's, and not a region's or the nation's. */
  private boolean isDomain(int row) {
    String level = sheet.cell(row, "level");
    return !level.equalsIgnoreCase("region") && !level.equalsIgnoreCase("nation");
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

  int decimals(int row) {
    return decimals[row];
  }

  /** Returns a value on the scale of a row's estimate, for reading. */
  String shown(int row, double value) {
    return Numbers.fixed(value, decimals[row]);
  }

  /** Returns the first layers; of a series over time, the latest. */
  List<Layer> layers(int most) {
    int count = Math.min(most, layers.size());
    return has("period")
        ? layers.subList(layers.size() - count, layers.size())
        : layers.subList(0, count);
  }
}
