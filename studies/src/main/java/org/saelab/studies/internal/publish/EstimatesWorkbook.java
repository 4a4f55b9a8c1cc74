package org.saelab.studies.internal.publish;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.saelab.results.internal.workbook.WorkbookWriter;
import org.saelab.results.internal.workbook.WorkbookWriter.Remark;
import org.saelab.results.internal.workbook.WorkbookWriter.Tab;
import org.saelab.results.report.Report;
import org.saelab.results.table.DisplayTable;
import org.saelab.results.table.Sheet;

/** A fit's estimates.xlsx: the columns of estimates.csv with the CVs and a flag, and the model. */
final class EstimatesWorkbook {
  static final String FILE = "estimates.xlsx";

  private static final List<String> LIKE_ESTIMATES =
      List.of("estimate", "sd", "lower", "upper", "direct", "median", "unbenchmarked");
  private static final Map<String, Integer> DECIMALS =
      Map.of("ess_bulk", 0, "ess_tail", 0, "rhat", 3, "gamma", 3, "p_value", 4);
  private static final Map<String, String> MEANINGS =
      Map.ofEntries(
          Map.entry("domain", "The area's code, as text."),
          Map.entry("estimate", "The model's estimate."),
          Map.entry("sd", "Its standard error: the root mean squared error, or the posterior sd."),
          Map.entry("cv", "Its coefficient of variation: sd over the estimate."),
          Map.entry("lower", "The lower limit of its 95% interval."),
          Map.entry("upper", "The upper limit of its 95% interval."),
          Map.entry("sampled", "Whether the fit used the area's own sample."),
          Map.entry("direct", "The estimate from the area's own sample alone."),
          Map.entry("direct_variance", "The sampling variance of the direct estimate."),
          Map.entry("direct_cv", "The coefficient of variation of the direct estimate."),
          Map.entry("n", "The area's sampled units."),
          Map.entry("units", "The area's units in the population."),
          Map.entry("gamma", "The weight of the area's own sample against the regression."),
          Map.entry("unbenchmarked", "The estimate before it was benchmarked."),
          Map.entry("ess_bulk", "The effective number of posterior draws; 400 are enough."),
          Map.entry("rhat", "How far the chains disagree; 1.01 or less is converged."),
          Map.entry("mcse", "The error in the estimate that comes from the random draws."),
          Map.entry("p_value", "How well the model fits the area's direct estimate."),
          Map.entry("flagged", "Whether screening found that the model does not fit the area."));

  private EstimatesWorkbook() {}

  static void write(Path folder, Reliability reliability, Report report) {
    Sheet estimates = estimates(reliability);
    List<Tab> tabs = new ArrayList<>();
    tabs.add(
        new Tab(
            "Estimates",
            estimates,
            formats(reliability.rows()),
            row -> reliability.isUnreliable(row).equals("yes")));
    Sheet parameters = SavedTables.read(folder.resolve("parameters.csv"));
    if (parameters.rows() > 0) {
      tabs.add(WorkbookParts.byMagnitude("Parameters", parameters));
    }
    List<Remark> about = WorkbookParts.about(report);
    about.add(
        new Remark(
            "Column unreliable",
            "It is yes, and the row is shaded, where the CV is over "
                + reliability.thresholdInWords()
                + ". It is unknown where there is no CV."));
    for (String header : estimates.columns().keySet()) {
      if (MEANINGS.containsKey(header)) {
        about.add(new Remark("Column " + header, Objects.requireNonNull(MEANINGS.get(header))));
      }
    }
    WorkbookWriter.write(folder.resolve(FILE), tabs, about);
  }

  /** Puts the name after the code, and each CV after its estimate's error. */
  private static Sheet estimates(Reliability reliability) {
    EstimateRows rows = reliability.rows();
    Sheet sheet = new Sheet(rows.sheet.rows());
    for (Map.Entry<String, Sheet.Column> column : rows.sheet.columns().entrySet()) {
      String header = column.getKey();
      IntFunction<String> text = column.getValue().text();
      if (text == null) {
        sheet.number(header, rows.sheet.values(header));
      } else {
        sheet.text(header, text);
      }
      if (header.equals("domain") && rows.has("name")) {
        sheet.text("name", row -> rows.sheet.cell(row, "name"));
      } else if (header.equals("sd")) {
        sheet.number("cv", rows::cv).text("unreliable", reliability::isUnreliable);
      } else if (header.equals("direct_variance")) {
        sheet.number("direct_cv", rows::directCv);
      }
    }
    return sheet;
  }

  private static Map<String, IntFunction<String>> formats(EstimateRows rows) {
    Map<String, IntFunction<String>> formats = new HashMap<>();
    LIKE_ESTIMATES.forEach(
        header -> formats.put(header, row -> WorkbookWriter.format(rows.decimals(row))));
    DECIMALS.forEach(
        (header, decimals) -> formats.put(header, row -> WorkbookWriter.format(decimals)));
    for (String header : List.of("direct_variance", "smoothed_variance", "mcse")) {
      double[] values = rows.sheet.values(header);
      formats.put(
          header, row -> WorkbookWriter.format(DisplayTable.Column.decimalsFor(values[row])));
    }
    formats.put("cv", row -> "0.0%");
    formats.put("direct_cv", row -> "0.0%");
    return formats;
  }
}
