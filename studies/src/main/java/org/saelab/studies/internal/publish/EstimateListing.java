package org.saelab.studies.internal.publish;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.saelab.estimators.Estimates;
import org.saelab.results.internal.text.TextTable;
import org.saelab.results.table.Numbers;

/** The table of a fit's estimates as it is published: named, rounded and flagged. */
final class EstimateListing {
  /** A longer table is left to estimates.csv and the workbook. */
  private static final int MOST_ROWS = 50_000;

  private static final List<String> KEYS =
      List.of("domain", "name", "level", "period", "variable", "indicator");

  private EstimateListing() {}

  static TextTable of(Reliability reliability) {
    EstimateRows rows = reliability.rows();
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    for (String key : KEYS) {
      if (rows.has(key)) {
        IntFunction<String> cell = row -> rows.sheet.cell(row, key);
        columns.put(
            Words.capitalised(key),
            key.equals("indicator") ? row -> Words.ofTarget(cell.apply(row)) : cell);
      }
    }
    columns.put("Flag", row -> flag(reliability.isUnreliable(row)));
    int labels = columns.size();
    addValues(columns, rows, "Estimate", rows.estimates);
    addValues(columns, rows, "Standard error", rows.sds);
    columns.put("CV (%)", row -> Numbers.fixed(100 * rows.cv(row), 1));
    addValues(columns, rows, "Lower limit", rows.sheet.values(Estimates.LOWER));
    addValues(columns, rows, "Upper limit", rows.sheet.values(Estimates.UPPER));
    addValues(columns, rows, "Direct estimate", rows.direct);
    columns.put("Direct CV (%)", row -> Numbers.fixed(100 * rows.directCv(row), 1));

    List<List<String>> cells = new ArrayList<>(List.of(List.copyOf(columns.keySet())));
    for (int row = 0; row < Math.min(MOST_ROWS, rows.sheet.rows()); row++) {
      List<String> line = new ArrayList<>();
      for (IntFunction<String> column : columns.values()) {
        line.add(column.apply(row));
      }
      cells.add(line);
    }
    String note =
        "The limits are those of a 95% interval. An estimate is flagged as unreliable if its CV is"
            + " over "
            + reliability.thresholdInWords()
            + (rows.sheet.rows() > MOST_ROWS ? ". estimates.csv has the further rows." : ".");
    return new TextTable("Estimates", labels, cells, List.of(note));
  }

  private static void addValues(
      Map<String, IntFunction<String>> columns, EstimateRows rows, String header, double[] values) {
    if (!Arrays.stream(values).allMatch(Double::isNaN)) {
      columns.put(header, row -> rows.shown(row, values[row]));
    }
  }

  private static String flag(String isUnreliable) {
    return switch (isUnreliable) {
      case "yes" -> "unreliable";
      case "no" -> "";
      default -> "no CV";
    };
  }
}
