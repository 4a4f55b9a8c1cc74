package org.saelab.reports.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.saelab.core.Indices;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.DisplayTable.Entry;
import org.saelab.core.display.Format;
import org.saelab.estimators.area.DirectComparison;
import org.saelab.reports.Words;

/** The table of a fit's bias and coverage diagnostics, with a column for each layer. */
final class DiagnosticsTable {
  private static final int MOST_COLUMNS = 9;
  private static final List<String> LABELS =
      List.of(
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

  static DisplayTable of(EstimateRows rows) {
    List<DisplayTable.Row> lines = new ArrayList<>();
    LABELS.forEach(label -> lines.add(new DisplayTable.Row(List.of(label), new ArrayList<>())));
    List<String> headers = new ArrayList<>();
    for (EstimateRows.Layer layer : rows.layers(MOST_COLUMNS)) {
      headers.add(layer.key().isEmpty() ? "Value" : Words.capitalised(Words.ofTarget(layer.key())));
      List<Entry> column = column(rows, layer);
      for (int r = 0; r < lines.size(); r++) {
        lines.get(r).entries().add(column.get(r));
      }
    }
    String title = "Bias and coverage, against the direct estimates";
    List<DisplayTable.Column> columns = DisplayTable.Column.plain(headers, 3);
    return new DisplayTable("diagnostics", title, List.of("Diagnostic"), columns, lines, NOTES)
        .withOnlyNotes(NOTES);
  }

  private static List<Entry> column(EstimateRows rows, EstimateRows.Layer layer) {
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
        Entry.of(line.domains()).in(Format.fixed(0)),
        Entry.of(line.correlation()),
        Entry.of(line.intercept(), line.interceptError())
            .in(new Format(style.scale(), style.shownDecimals() + 1, style.unit())),
        Entry.of(line.slope(), line.slopeError()),
        Entry.of(found.tested()).in(Format.fixed(0)),
        Entry.of(found.wald()).in(Format.fixed(1)),
        Entry.of(found.pValue()),
        Entry.of(found.overlap()).in(Format.PERCENT));
  }
}
