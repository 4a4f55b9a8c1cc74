package org.saelab.reports.fit;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.saelab.estimators.Estimates;
import org.saelab.results.table.Sheet;

/**
 * Blanks the rows of a table whose estimates are too imprecise to publish. All that is published is
 * made from the blanked tables, so no part of it needs a rule of its own.
 */
final class Suppression {
  /** The column that says "yes" in a blanked row. */
  static final String COLUMN = "suppressed";

  /** These numbers say nothing of an estimate. Every other one goes, whatever method added it. */
  private static final Set<String> SIZES = Set.of("n", "units", "domains");

  private Suppression() {}

  /**
   * Keeps the rows with sd ≤ mostCv |estimate|. So an estimate of 0 stays only if its sd is 0, and
   * one without an sd goes.
   */
  static Sheet ofEstimates(Sheet sheet, double mostCv) {
    double[] estimates = sheet.values("estimate");
    double[] sds = sheet.values(Estimates.SD);
    BitSet hidden = new BitSet();
    for (int row = 0; row < sheet.rows(); row++) {
      boolean isPrecise = sds[row] == 0 || sds[row] / Math.abs(estimates[row]) <= mostCv;
      hidden.set(row, !isPrecise && !Double.isNaN(estimates[row]));
    }
    return blanked(sheet, hidden);
  }

  /** Keeps a change only if the estimates at both its ends are published. */
  static Sheet ofChanges(Sheet changes, List<Sheet> blankedEstimates) {
    Set<List<String>> published = new HashSet<>();
    for (Sheet sheet : blankedEstimates) {
      for (int row = 0; row < sheet.rows(); row++) {
        if (!hides(sheet, row)) {
          published.add(key(sheet, row, "period"));
        }
      }
    }
    BitSet hidden = new BitSet();
    for (int row = 0; row < changes.rows(); row++) {
      hidden.set(
          row,
          !published.contains(key(changes, row, "from"))
              || !published.contains(key(changes, row, "to")));
    }
    return blanked(changes, hidden);
  }

  static boolean hides(Sheet sheet, int row) {
    return sheet.cell(row, COLUMN).equals("yes");
  }

  private static List<String> key(Sheet sheet, int row, String periodColumn) {
    return List.of(
        EstimateRows.levelOf(sheet, row).toLowerCase(Locale.ROOT),
        sheet.cell(row, "domain"),
        EstimateRows.quantityOf(sheet, row),
        sheet.cell(row, periodColumn));
  }

  private static Sheet blanked(Sheet sheet, BitSet hidden) {
    Sheet blanked = new Sheet(sheet.rows());
    for (Map.Entry<String, Sheet.Column> column : sheet.columns().entrySet()) {
      String header = column.getKey();
      if (header.equals("estimate")) {
        blanked.text(COLUMN, row -> hidden.get(row) ? "yes" : "no");
      }
      if (column.getValue().number() == null) {
        boolean revealsEstimate = header.equals("flagged");
        blanked.text(
            header, row -> revealsEstimate && hidden.get(row) ? "" : sheet.cell(row, header));
      } else if (!header.equals(COLUMN)) {
        double[] values = sheet.values(header);
        if (!SIZES.contains(header)) {
          hidden.stream().forEach(row -> values[row] = Double.NaN);
        }
        blanked.number(header, values);
      }
    }
    return blanked;
  }
}
