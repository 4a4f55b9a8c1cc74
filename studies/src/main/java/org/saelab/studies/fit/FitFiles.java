package org.saelab.studies.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.population.InputException;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.JobFolder;
import org.saelab.results.folder.Json;
import org.saelab.results.folder.ResultFiles;
import org.saelab.results.folder.RunFolder;
import org.saelab.results.report.Report;
import org.saelab.results.report.ReportFiles;
import org.saelab.results.table.DisplayTable;
import org.saelab.results.table.Sheet;

/** Writes a fit's output folder. */
final class FitFiles {
  private static final long MOST_SAVED_VALUES = 50_000_000;
  private static final int SHOWN_PARAMETERS = 24;

  private final FitInput input;
  private final Findings findings;
  private final Path folder;

  FitFiles(FitInput input, Findings findings) {
    this.input = input;
    this.findings = findings;
    this.folder = input.request().out;
  }

  FitResult write(String identity, List<String> warnings) {
    Optional<Sheet> draws =
        Optional.ofNullable(input.request().saveDraws ? findings.draws : null).map(this::draws);
    Map<String, Object> json = description(identity);
    List<String> summary = summary(json);
    json.put("warnings", warnings);
    try (RunFolder locked = JobFolder.open(folder, identity)) {
      Json.write(locked.path().resolve("run.json"), json);
      AtomicFiles.csv(folder.resolve("parameters.csv"), parameters()::writeTo);
      findings.sheets.forEach(
          (name, sheet) -> AtomicFiles.csv(folder.resolve(name + ".csv"), sheet::writeTo));
      findings.tables.forEach(table -> ResultFiles.table(folder, table));
      draws.ifPresent(sheet -> AtomicFiles.csv(folder.resolve("draws.csv"), sheet::writeTo));
      AtomicFiles.csv(folder.resolve("estimates.csv"), findings.estimates::writeTo);
      Report report = FitReport.of(input, findings, summary, warnings, parameterTable());
      ReportFiles.save(folder, report);
      if (input.request().report) {
        ReportFiles.draw(folder, report);
      }
      return new FitResult(folder, findings.estimates, parameterTable(), summary);
    }
  }

  private Map<String, Object> description(String identity) {
    FitRequest request = input.request();
    Map<String, Object> json =
        JobFolder.description(request.method, identity, request.command(), input.reader().hashes());
    json.put("seed", request.seed);
    json.put("settings", input.settings().texts());
    json.put("rows", findings.counts);
    json.put("fit_seconds", findings.seconds);
    return json;
  }

  /** Returns the sentences that sum the fit up, and adds their figures to run.json. */
  private List<String> summary(Map<String, Object> json) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Rows: "
            + findings.counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey().replace('_', ' '))
                .collect(Collectors.joining(", "))
            + ".");
    if (findings.draws != null) {
      ChainPlan plan = input.plan();
      double bulk = findings.rows.stream().mapToDouble(Marginal::essBulk).min().orElseThrow();
      double tail = findings.rows.stream().mapToDouble(Marginal::essTail).min().orElseThrow();
      double rhat = findings.rows.stream().mapToDouble(Marginal::rhat).max().orElseThrow();
      long missing = findings.rows.stream().filter(row -> row.shortage(plan) > 1).count();
      json.putAll(
          new TreeMap<>(
              Map.of(
                  "chains",
                  plan.chains(),
                  "draws",
                  findings.sweeps,
                  "converged",
                  missing == 0,
                  "least_ess_bulk",
                  bulk,
                  "least_ess_tail",
                  tail,
                  "most_rhat",
                  rhat)));
      lines.add(
          String.format(
              Locale.ROOT,
              "%s: %d chains of %d draws in %.2f s; least bulk ESS %.0f, least tail ESS %.0f,"
                  + " largest R-hat %.3f.",
              missing == 0 ? "Converged" : "Not converged",
              plan.chains(),
              findings.sweeps,
              findings.seconds,
              bulk,
              tail,
              rhat));
      if (missing > 0) {
        input
            .reader()
            .warn(
                "the fit has not converged: "
                    + missing
                    + " rows miss R-hat ≤ 1.01 or ESS ≥ 400. Give more --draws.");
      }
    }
    lines.addAll(findings.notes);
    return lines;
  }

  private Sheet parameters() {
    List<String> names = List.copyOf(findings.parameters.keySet());
    List<Marginal> values = List.copyOf(findings.parameters.values());
    Sheet sheet =
        new Sheet(names.size())
            .text("parameter", names::get)
            .number("estimate", i -> values.get(i).mean())
            .number("sd", i -> values.get(i).sd())
            .number("lower", i -> values.get(i).lower())
            .number("upper", i -> values.get(i).upper());
    return findings.draws == null
        ? sheet
        : sheet
            .number("ess_bulk", i -> values.get(i).essBulk())
            .number("rhat", i -> values.get(i).rhat())
            .number("mcse", i -> values.get(i).mcse());
  }

  private DisplayTable parameterTable() {
    List<DisplayTable.Row> rows =
        findings.parameters.entrySet().stream()
            .limit(SHOWN_PARAMETERS)
            .map(
                entry -> {
                  Marginal value = entry.getValue();
                  return new DisplayTable.Row(
                      List.of(entry.getKey()),
                      List.of(
                          new DisplayTable.Entry(value.mean(), value.mcse(), Double.NaN, false),
                          DisplayTable.Entry.of(value.sd()),
                          DisplayTable.Entry.of(value.lower()),
                          DisplayTable.Entry.of(value.upper())));
                })
            .toList();
    return new DisplayTable(
        "parameters",
        "Parameters of " + input.request().method,
        List.of("Parameter"),
        Stream.of("estimate", "sd", "2.5%", "97.5%")
            .map(header -> DisplayTable.Column.plain(header, 4))
            .toList(),
        rows,
        rows.size() < findings.parameters.size()
            ? List.of("parameters.csv has all " + findings.parameters.size() + ".")
            : List.of());
  }

  /**
   * Periods that are fitted apart may have run to different lengths; the shorter ones end in
   * blanks.
   */
  private Sheet draws(IntFunction<double[]> ofRow) {
    int chains = input.request().chains;
    if ((long) findings.rows.size() * ofRow.apply(0).length > MOST_SAVED_VALUES) {
      throw new InputException(
          "--save-draws would write more than the limit of "
              + MOST_SAVED_VALUES
              + " values. Lower --draws or --chains.");
    }
    List<double[]> columns = IntStream.range(0, findings.rows.size()).mapToObj(ofRow).toList();
    int length = columns.stream().mapToInt(column -> column.length / chains).max().orElseThrow();
    Sheet sheet =
        new Sheet(chains * length)
            .number("chain", i -> Math.floorDiv(i, length) + 1)
            .number("draw", i -> i % length + 1);
    for (int row = 0; row < columns.size(); row++) {
      double[] column = columns.get(row);
      int own = column.length / chains;
      sheet.number(
          unusedName(sheet, row),
          i -> i % length < own ? column[i / length * own + i % length] : Double.NaN);
    }
    return sheet;
  }

  private String unusedName(Sheet sheet, int row) {
    String name =
        Stream.of("period", "domain", "variable")
            .map(key -> findings.estimates.cell(row, key))
            .filter(cell -> !cell.isEmpty())
            .collect(Collectors.joining(":"));
    return name.isEmpty() || sheet.columns().containsKey(name) ? name + "#" + (row + 1) : name;
  }
}
