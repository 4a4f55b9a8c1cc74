package org.saelab.reports.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.saelab.core.Indices;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.area.DirectComparison;
import org.saelab.reports.Words;
import org.saelab.reports.text.TextTable;

/** The table of a fit's bias and coverage diagnostics, with a column for each layer. */
final class DiagnosticsTable {
  private static final int MOST_COLUMNS = 9;
  private static final List<String> LABELS =
      List.of(
          "Diagnostic",
          "Domains with both estimates",
          "Correlation",
          "Bias: intercept",
          "Bias: slope",
          "Domains with both standard errors",
          "Goodness of fit: Wald statistic",
          "Goodness of fit: p-value",
          "Coverage: intervals that overlap");
  private static final List<String> NOTES =
      List.of(
          "These follow Brown, Chambers, Heady and Heasman (2001). The bias line is that of the"
              + " direct estimates on the model's, ± a robust standard error. Without bias or"
              + " sampling error its intercept would be 0 and its slope 1. The two estimates share"
              + " their sampling error, which raises the slope, and by more the more the model"
              + " shrinks; a slope below 1 is a warning.",
          "A small p-value, or an overlap well under 95%, says that the model's estimates are"
              + " further from the direct ones than their errors allow. Both checks are lenient, so"
              + " passing them does not show that the model is right.");

  private DiagnosticsTable() {}

  static TextTable of(EstimateRows rows) {
    List<List<String>> cells = new ArrayList<>();
    LABELS.forEach(label -> cells.add(new ArrayList<>(List.of(label))));
    for (EstimateRows.Layer layer : rows.layers(MOST_COLUMNS)) {
      List<String> column = column(rows, layer);
      for (int r = 0; r < cells.size(); r++) {
        cells.get(r).add(column.get(r));
      }
    }
    return new TextTable("Bias and coverage, against the direct estimates", 1, cells, NOTES);
  }

  private static List<String> column(EstimateRows rows, EstimateRows.Layer layer) {
    int[] both =
        Arrays.stream(layer.rows())
            .filter(row -> Double.isFinite(rows.direct[row] + rows.estimates[row]))
            .toArray();
    UnaryOperator<double[]> of = all -> Indices.pick(all, both);
    DirectComparison found =
        DirectComparison.of(
            of.apply(rows.direct),
            of.apply(rows.directVariances),
            of.apply(rows.estimates),
            of.apply(rows.sds));
    DirectComparison.Line line = found.line();
    NumberStyle style = rows.style(layer.quantity());
    return List.of(
        layer.key().isEmpty() ? "Value" : Words.capitalised(Words.ofTarget(layer.key())),
        Numbers.fixed(line.domains(), 0),
        Numbers.fixed(line.correlation(), 3),
        Words.withError(
                style.scale() * line.intercept(),
                style.scale() * line.interceptError(),
                style.shownDecimals() + 1)
            + style.unit(),
        Words.withError(line.slope(), line.slopeError(), 3),
        Numbers.fixed(found.tested(), 0),
        Numbers.fixed(found.wald(), 1),
        Numbers.fixed(found.pValue(), 3),
        Reliability.percent(found.overlap()));
  }
}
