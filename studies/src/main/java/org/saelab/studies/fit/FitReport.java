package org.saelab.studies.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.screening.Screening;
import org.saelab.results.figure.Chart;
import org.saelab.results.report.Report;
import org.saelab.results.table.DisplayTable;
import org.saelab.results.table.Numbers;
import org.saelab.results.table.Sheet;
import org.saelab.results.table.ShellWords;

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
    List<Report.Table> tables = new ArrayList<>(List.of(Report.Table.of(parameters)));
    Optional.ofNullable(findings.sheets.get("flagged"))
        .filter(flagged -> flagged.rows() > 0)
        .ifPresent(
            flagged ->
                tables.add(
                    new Report.Table(
                        "Flagged domains, from the smallest p-value",
                        flagged.columns().size() - 3,
                        Stream.concat(
                                Stream.of(List.copyOf(flagged.columns().keySet())),
                                IntStream.range(0, Math.min(MOST_FLAGGED, flagged.rows()))
                                    .mapToObj(
                                        row ->
                                            flagged.columns().keySet().stream()
                                                .map(name -> shown(flagged.cell(row, name), name))
                                                .toList()))
                            .toList(),
                        List.of("flagged.csv has all " + flagged.rows() + "."))));
    return new Report(
        input.request().method + " fitted to " + input.request().file.getFileName(),
        summary,
        tables,
        findings.tables.stream().map(Report.Table::of).toList(),
        Stream.concat(
                scatters(findings).stream(), Stream.of(traces(findings, input.request().chains)))
            .toList(),
        warnings.isEmpty() ? List.of("There were no warnings.") : warnings,
        ShellWords.join(input.request().command()) + " --out DIR");
  }

  private static String shown(String cell, String column) {
    return column.matches("direct|estimate|p_value")
        ? Numbers.fixed(
            Double.parseDouble(cell),
            column.equals(Screening.P_VALUE)
                ? 4
                : DisplayTable.Column.decimalsFor(Math.abs(Double.parseDouble(cell))))
        : cell;
  }

  private static Chart traces(Findings findings, int chains) {
    Chart chart =
        Chart.of(
            "traces",
            "Thinned traces of the rows with the least effective sample size",
            Chart.Kind.LINES,
            "Draw",
            "Value",
            "free");
    IntFunction<double[]> draws = findings.draws;
    if (draws != null) {
      IntStream.range(0, findings.rows.size())
          .boxed()
          .sorted(Comparator.comparingDouble(row -> findings.rows.get(row).essBulk()))
          .limit(2)
          .forEach(
              row -> {
                double[] all = draws.apply(row);
                int length = all.length / chains;
                String name =
                    Stream.of("period", "domain", "variable")
                        .map(key -> findings.estimates.cell(row, key))
                        .collect(Collectors.joining(" "))
                        .strip();
                for (int chain = 0; chain < Math.min(6, chains); chain++) {
                  for (int draw = 0; draw < length; draw += 1 + length / TRACED_DRAWS) {
                    chart.add(name, "chain " + (chain + 1), draw + 1, all[chain * length + draw]);
                  }
                }
              });
    }
    return chart;
  }

  private static List<Chart> scatters(Findings findings) {
    Sheet sheet = findings.estimates;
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
      Marginal fit = findings.rows.get(row);
      String panel = sheet.cell(row, "variable");
      String flag = sheet.cell(row, "flagged").equals("true") ? "flagged" : "domains";
      points.add(panel, flag, direct[row], fit.mean());
      cvs.add(
          panel,
          "",
          Math.sqrt(variances[row]) / Math.abs(direct[row]),
          fit.sd() / Math.abs(fit.mean()));
      residuals.add(
          panel,
          flag,
          fit.mean(),
          variances[row] > 1e-12 * fit.sd() * fit.sd()
              ? (direct[row] - fit.mean()) / Math.sqrt(variances[row])
              : Double.NaN);
      screening.add(panel, flag, row + 1, p[row]);
    }
    return List.of(points, cvs, residuals, screening);
  }

  /** Tells whether sorted values are better shown on a log scale. */
  private static boolean isWide(double[] sorted) {
    return sorted[0] >= 0
        && sorted[sorted.length / 4] > 0
        && sorted[sorted.length - 1] > 30 * sorted[sorted.length / 4];
  }
}
