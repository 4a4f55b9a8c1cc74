package org.saelab.reports.fit;

import java.util.Arrays;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.Format;
import org.saelab.reports.workbook.WorkbookWriter;

/**
 * How the values of one variable or indicator are shown, in every period and at every level.
 *
 * @param decimals those of a value as the CSV files have it
 * @param isShare whether the estimates could be shown as percentages
 */
record NumberStyle(int decimals, boolean isShare, boolean isPercent) {
  /** A linear model's estimates of shares can stray so far from [0, 1]. */
  private static final double STRAY = 0.25;

  /** Shows two digits of a typical sd, and at least three of a typical estimate. */
  static NumberStyle of(String quantity, int[] rows, double[] estimates, double[] sds) {
    double size = EstimateRows.median(rows, row -> Math.abs(estimates[row]));
    double sd = EstimateRows.median(rows, row -> sds[row]);
    int ofSd = sd > 0 ? DisplayTable.Column.decimalsFor(sd) - 2 : 0;
    boolean isShare =
        !quantity.equals("gini")
            && Arrays.stream(rows)
                .noneMatch(row -> estimates[row] < -STRAY || estimates[row] > 1 + STRAY);
    return new NumberStyle(
        Math.max(0, Math.max(DisplayTable.Column.decimalsFor(size) - 1, ofSd)),
        isShare,
        /* isPercent= */ false);
  }

  NumberStyle inPercent() {
    return new NumberStyle(decimals, isShare, /* isPercent= */ isShare);
  }

  double scale() {
    return isPercent ? 100 : 1;
  }

  String unit() {
    return isPercent ? "%" : "";
  }

  int shownDecimals() {
    return isPercent ? Math.max(1, decimals - 2) : decimals;
  }

  Format format() {
    return new Format(scale(), shownDecimals(), unit());
  }

  /** A difference of percentages is in percentage points. */
  Format ofDifferences() {
    return new Format(scale(), shownDecimals(), isPercent ? " pp" : "");
  }

  /** Returns the format of a cell, which holds the value of the CSV file. */
  String inWorkbook() {
    return WorkbookWriter.format(shownDecimals()) + unit();
  }
}
