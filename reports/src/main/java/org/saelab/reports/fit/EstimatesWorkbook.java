package org.saelab.reports.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.saelab.core.display.DisplayTable;
import org.saelab.reports.SavedTables;
import org.saelab.reports.UniqueNames;
import org.saelab.reports.Words;
import org.saelab.reports.page.Report;
import org.saelab.reports.workbook.WorkbookParts;
import org.saelab.reports.workbook.WorkbookWriter;
import org.saelab.reports.workbook.WorkbookWriter.Remark;
import org.saelab.reports.workbook.WorkbookWriter.Tab;
import org.saelab.results.table.Sheet;

/** A fit's estimates.xlsx: a sheet for each level, and the changes, the model and its chains. */
final class EstimatesWorkbook {
  static final String FILE = "estimates.xlsx";

  private static final List<String> LIKE_ESTIMATES =
      List.of("estimate", "sd", "lower", "upper", "direct", "median", "unbenchmarked");
  private static final List<String> KEYS =
      List.of("level", "domain", "name", "period", "variable", "indicator");
  private static final List<String> OF_CHAINS = List.of("ess_bulk", "ess_tail", "rhat", "mcse");
  private static final String ESTIMATES = "Estimates";
  private static final String CHANGES = "Changes";
  private static final String PARAMETERS = "Parameters";
  private static final String CHAINS = "MCMC diagnostics";
  private static final Map<String, Integer> DECIMALS =
      Map.of("gamma", 3, "p_value", 4, "p_above_nation", 2);

  private final PublishedFit fit;
  private final List<Tab> tabs = new ArrayList<>();
  private final UniqueNames names =
      UniqueNames.ofSheets(List.of(ESTIMATES, CHANGES, PARAMETERS, CHAINS, WorkbookWriter.ABOUT));

  private EstimatesWorkbook(PublishedFit fit) {
    this.fit = fit;
  }

  static void write(Path folder, PublishedFit fit, Report report) {
    EstimatesWorkbook book = new EstimatesWorkbook(fit);
    book.addLevels(fit.estimates());
    book.addLevels(fit.aggregates());
    book.addChanges();
    book.addModel(SavedTables.read(folder.resolve("parameters.csv")));
    WorkbookWriter.write(folder.resolve(FILE), book.tabs, book.about(report));
  }

  private void addLevels(EstimateRows all) {
    for (Map.Entry<String, int[]> level : all.grouped(all::level).entrySet()) {
      EstimateRows rows = all.withSameStyles(all.sheet.select(level.getValue()));
      Reliability reliability = fit.reliability(rows);
      Sheet cells =
          cells(
              rows,
              fit.estimateHeader("estimate"),
              sheet ->
                  sheet
                      .number("cv", rows::cv)
                      .text(
                          "unreliable",
                          row -> rows.isSuppressed(row) ? "" : reliability.isUnreliable(row)));
      tabs.add(
          new Tab(
              nameOf(level.getKey()),
              cells,
              formats(rows),
              row -> reliability.isUnreliable(row).equals("yes")));
    }
  }

  private String nameOf(String level) {
    boolean isFirst = tabs.stream().noneMatch(tab -> tab.name().equals(ESTIMATES));
    if (level.equalsIgnoreCase(EstimateRows.DOMAIN) && isFirst) {
      return ESTIMATES;
    }
    return names.of(level.equals(EstimateRows.NATION) ? "Nation" : level);
  }

  private void addChanges() {
    EstimateRows rows = fit.changes();
    if (rows.sheet.rows() > 0) {
      Sheet cells =
          cells(
              rows,
              "estimate",
              sheet -> sheet.text("clear", row -> EstimateListing.clearChange(rows, row)));
      tabs.add(new Tab(CHANGES, cells, formats(rows), row -> false));
    }
  }

  /** The diagnostics of the estimates come first, and then those of the parameters. */
  private void addModel(Sheet parameters) {
    if (parameters.rows() > 0) {
      tabs.add(WorkbookParts.byMagnitude(PARAMETERS, parameters.without(OF_CHAINS)));
    }
    Sheet estimates = fit.estimates().sheet;
    if (!fit.estimates().has("rhat")) {
      return;
    }
    int first = estimates.rows();
    Sheet chains = new Sheet(Math.min(WorkbookWriter.MOST_ROWS, first + parameters.rows()));
    for (String key : KEYS) {
      if (fit.estimates().has(key)) {
        chains.text(key, row -> row < first ? estimates.cell(row, key) : "");
      }
    }
    chains.text("parameter", row -> row < first ? "" : parameters.cell(row - first, "parameter"));
    for (String header : OF_CHAINS) {
      double[] ofEstimates = estimates.values(header);
      double[] ofParameters = parameters.values(header);
      chains.number(header, row -> row < first ? ofEstimates[row] : ofParameters[row - first]);
    }
    tabs.add(WorkbookParts.byMagnitude(CHAINS, chains));
  }

  private List<Remark> about(Report report) {
    List<Remark> about = WorkbookParts.about(report);
    report.checks().forEach(notice -> about.add(new Remark("Note", notice)));
    if (fit.estimates().hasPercentages()) {
      about.add(
          new Remark(
              "Percentages",
              "A cell holds the share, and shows it as a percentage. A change is in percentage"
                  + " points. The variances and the parameters are not in percent."));
    }
    about.add(
        new Remark(
            "Column unreliable",
            "It is yes, and the row is shaded, where the CV is over "
                + fit.whole().thresholdInWords()
                + ". It is unknown where there is no CV."));
    Set<String> headers = new LinkedHashSet<>();
    tabs.forEach(tab -> headers.addAll(tab.cells().columns().keySet()));
    for (String header : headers) {
      if (!Words.ofColumn(header).isEmpty()) {
        about.add(new Remark("Column " + header, Words.ofColumn(header)));
      }
    }
    return about;
  }

  /**
   * Puts the name after the code, and each CV after its estimate's error.
   *
   * @param estimateHeader heads the estimates, unless another column has that header
   * @param afterSd adds the columns that judge an estimate
   */
  private static Sheet cells(EstimateRows rows, String estimateHeader, Consumer<Sheet> afterSd) {
    boolean isFree =
        !rows.has(estimateHeader) && !estimateHeader.matches("cv|direct_cv|unreliable");
    Sheet sheet = new Sheet(rows.sheet.rows());
    for (Map.Entry<String, Sheet.Column> column :
        rows.sheet.without(OF_CHAINS).columns().entrySet()) {
      String header = column.getKey();
      IntFunction<String> text = column.getValue().text();
      if (text == null) {
        sheet.number(
            header.equals("estimate") && isFree ? estimateHeader : header,
            rows.sheet.values(header));
      } else {
        sheet.text(header, text);
      }
      if (header.equals("domain") && rows.has("name")) {
        sheet.text("name", row -> rows.sheet.cell(row, "name"));
      } else if (header.equals("sd")) {
        afterSd.accept(sheet);
      } else if (header.equals("direct_variance")) {
        sheet.number("direct_cv", rows::directCv);
      }
    }
    return sheet;
  }

  private Map<String, IntFunction<String>> formats(EstimateRows rows) {
    Map<String, IntFunction<String>> formats = new HashMap<>();
    IntFunction<String> likeEstimate = row -> rows.style(row).inWorkbook();
    LIKE_ESTIMATES.forEach(header -> formats.put(header, likeEstimate));
    if (!rows.has(fit.publication().label())) {
      formats.put(fit.publication().label(), likeEstimate);
    }
    DECIMALS.forEach(
        (header, decimals) -> formats.put(header, row -> WorkbookWriter.format(decimals)));
    for (String header : List.of("direct_variance", "smoothed_variance")) {
      double[] values = rows.sheet.values(header);
      formats.put(
          header, row -> WorkbookWriter.format(DisplayTable.Column.decimalsFor(values[row])));
    }
    formats.put("cv", row -> "0.0%");
    formats.put("direct_cv", row -> "0.0%");
    return formats;
  }
}
