package org.saelab.studies.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.screening.Screening;
import org.saelab.results.figure.Chart;
import org.saelab.results.report.Report;
import org.saelab.results.table.DisplayTable;
import org.saelab.results.table.Numbers;
import org.saelab.results.table.Sheet;
import org.saelab.results.table.ShellWords;
import org.saelab.studies.spi.Fit;

/** The report of a fit to a file. */
final class FitReport {
  private static final int MOST_ROWS = 20_000;
  private static final int TRACED_DRAWS = 150;
  private static final int MOST_FLAGGED = 50;

  private FitReport() {}

  static Report of(
      FitInput input,
      Findings findings,
      List<String> summary,
      List<String> warnings,
      DisplayTable parameters) {
    List<Report.Table> tables = new ArrayList<>();
    if (!parameters.rows().isEmpty()) {
      tables.add(Report.Table.of(parameters));
    }
    Sheet flagged = findings.sheets.get("flagged");
    if (flagged != null && flagged.rows() > 0) {
      tables.add(flaggedTable(flagged));
    }
    List<Chart> charts = new ArrayList<>(scatters(findings.estimates));
    charts.addAll(findings.fit.charts());
    findings
        .fit
        .draws()
        .ifPresent(draws -> charts.add(traces(draws, findings.estimates, input.request().chains)));
    return new Report(
        input.request().method + " fitted to " + input.request().file.getFileName(),
        summary,
        tables,
        findings.fit.tables().stream().map(Report.Table::of).toList(),
        charts,
        warnings.isEmpty() ? List.of("There were no warnings.") : warnings,
        ShellWords.join(FitCommand.of(input.request())) + " --out DIR");
  }

  private static Report.Table flaggedTable(Sheet flagged) {
    List<String> headers = List.copyOf(flagged.columns().keySet());
    List<List<String>> cells = new ArrayList<>(List.of(headers));
    for (int row = 0; row < Math.min(MOST_FLAGGED, flagged.rows()); row++) {
      List<String> line = new ArrayList<>();
      for (String header : headers) {
        line.add(shown(flagged.cell(row, header), header));
      }
      cells.add(line);
    }
    int numberColumns = 3;
    return new Report.Table(
        "Flagged domains, from the smallest p-value",
        headers.size() - numberColumns,
        cells,
        List.of("flagged.csv has all " + flagged.rows() + "."));
  }

  private static String shown(String cell, String column) {
    return column.matches("direct|estimate|p_value") && !cell.isEmpty()
        ? Numbers.fixed(
            Double.parseDouble(cell),
            column.equals(Screening.P_VALUE)
                ? 4
                : DisplayTable.Column.decimalsFor(Math.abs(Double.parseDouble(cell))))
        : cell;
  }

  private static Chart traces(Fit.Draws draws, Sheet estimates, int chains) {
    Chart chart =
        Chart.of(
            "traces",
            "Thinned traces of the rows with the least effective sample size",
            Chart.Kind.LINES,
            "Draw",
            "Value",
            "free");
    List<Integer> lines = new ArrayList<>(IntStream.range(0, estimates.rows()).boxed().toList());
    lines.sort(Comparator.comparingDouble(line -> draws.summaries().get(line).essBulk()));
    for (int line : lines.subList(0, Math.min(2, lines.size()))) {
      double[] all = draws.ofRow().apply(line);
      int length = all.length / chains;
      String name =
          String.join(
                  " ",
                  estimates.cell(line, "period"),
                  estimates.cell(line, "domain"),
                  estimates.cell(line, "variable"))
              .strip();
      for (int chain = 0; chain < Math.min(6, chains); chain++) {
        for (int draw = 0; draw < length; draw += 1 + length / TRACED_DRAWS) {
          chart.add(name, "chain " + (chain + 1), draw + 1, all[chain * length + draw]);
        }
      }
    }
    return chart;
  }

  private static List<Chart> scatters(Sheet sheet) {
    double[] model = sheet.values("estimate");
    double[] sds = sheet.values(Estimates.SD);
    double[] direct = sheet.values("direct");
    double[] variances = sheet.values("direct_variance");
    double[] p = sheet.values(Screening.P_VALUE);
    int[] sampled =
        IntStream.range(0, direct.length).filter(row -> !Double.isNaN(direct[row])).toArray();
    boolean wide =
        isWide(Arrays.stream(sampled).mapToDouble(row -> direct[row]).sorted().toArray());
    Chart points =
        Chart.of(
            "model-against-direct",
            "Model against direct estimates",
            Chart.Kind.SCATTER,
            "Direct estimate",
            "Model estimate",
            ("diagonal free" + (wide ? " log-x log-y" : "")).split(" ", -1));
    Chart cvs =
        Chart.of(
            "cv",
            "Coefficients of variation, before and after",
            Chart.Kind.SCATTER,
            "CV of the direct estimate",
            "CV of the model estimate",
            "diagonal",
            "log-x",
            "log-y");
    Chart residuals =
        Chart.of(
                "residuals",
                "Direct less model estimate, in direct standard errors",
                Chart.Kind.SCATTER,
                "Model estimate",
                "Residual",
                wide ? new String[] {"free", "log-x"} : new String[] {"free"})
            .guide(0);
    Chart screening =
        Chart.of(
            "screening",
            "Posterior predictive p-values",
            Chart.Kind.SCATTER,
            "Row of estimates.csv",
            "p-value");
    for (int i = 0; i < sampled.length; i += 1 + sampled.length / MOST_ROWS) {
      int row = sampled[i];

      String panel = sheet.cell(row, "variable") + sheet.cell(row, "indicator");
      String flag = sheet.cell(row, "flagged").equals("true") ? "flagged" : "domains";
      points.add(panel, flag, direct[row], model[row]);
      cvs.add(
          panel,
          "",
          Math.sqrt(variances[row]) / Math.abs(direct[row]),
          sds[row] / Math.abs(model[row]));
      residuals.add(
          panel,
          flag,
          model[row],
          variances[row] > (Double.isNaN(sds[row]) ? 0 : 1e-12 * sds[row] * sds[row])
              ? (direct[row] - model[row]) / Math.sqrt(variances[row])
              : Double.NaN);
      screening.add(panel, flag, row + 1, p[row]);
    }
    return List.of(points, cvs, residuals, screening);
  }

  /** Tells whether sorted values are better shown on a log scale. */
  private static boolean isWide(double[] sorted) {
    return sorted.length > 0
        && sorted[0] >= 0
        && sorted[sorted.length / 4] > 0
        && sorted[sorted.length - 1] > 30 * sorted[sorted.length / 4];
  }
}
