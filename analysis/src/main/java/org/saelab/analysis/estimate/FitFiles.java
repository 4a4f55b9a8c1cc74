package org.saelab.analysis.estimate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.saelab.analysis.estimate.input.ChosenMethod;
import org.saelab.analysis.estimate.input.DrawsSheet;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.core.display.DisplayTable;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.population.InputException;
import org.saelab.reports.Publishing;
import org.saelab.reports.fit.EstimateRows;
import org.saelab.reports.fit.FitPage;
import org.saelab.reports.fit.Publication;
import org.saelab.reports.fit.Reliability;
import org.saelab.reports.text.TableFormats;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.JobFolder;
import org.saelab.results.folder.Json;
import org.saelab.results.folder.RunFolder;
import org.saelab.results.table.Sheet;
import org.saelab.studies.fit.FitRequest;
import org.saelab.studies.spi.Fit;

/** Writes a fit's output folder. */
final class FitFiles {
  private static final int SHOWN_PARAMETERS = 24;
  private static final Pattern FREE_STEM =
      Pattern.compile("(?!(estimates|parameters|draws)$)[\\w-]+");

  private final FitInput input;
  private final Findings findings;
  private final Fit fit;
  private final ChosenMethod chosen;
  private final Path folder;

  FitFiles(FitInput input, Findings findings, ChosenMethod chosen) {
    this.input = input;
    this.findings = findings;
    this.chosen = chosen;
    fit = findings.fit;
    folder = input.request().out;
  }

  FitResult write(String identity, List<String> warnings) {
    Map<String, Sheet> sheets = sheets();
    Map<String, Object> json = description(identity);
    List<String> details = new ArrayList<>(List.of(rowCounts()));
    fit.draws().ifPresent(draws -> details.add(convergence(draws.summaries(), json)));
    details.addAll(findings.notes);
    json.put("warnings", warnings);
    json.put(FitPage.NOTICES, input.reader().notices());
    EstimateRows rows = new EstimateRows(findings.estimates);
    List<String> gains =
        new Reliability(rows, input.request().reportOptions.cvThreshold()).sentences();
    try (RunFolder locked = JobFolder.open(folder, identity)) {
      FitPage.forget(folder);
      Json.write(locked.path().resolve("run.json"), json);
      fit.tables().forEach(table -> TableFormats.write(folder, table));
      sheets.forEach((stem, sheet) -> AtomicFiles.csv(folder.resolve(stem + ".csv"), sheet));
      List<String> opening = Stream.concat(gains.stream(), details.stream()).toList();
      Publishing.attempt("the report", folder, input::warn, () -> publish(rows, opening, warnings));
    }
    details.addAll(gains);
    return new FitResult(folder, findings.estimates, parameterTable(), details, stoppedAtCap());
  }

  /** Chains that run on end with a shortfall only at their cap. */
  private boolean stoppedAtCap() {
    return fit.sweeps() > 0 && input.chainPlan().runsOn() && fit.estimates().shortfall() != null;
  }

  private void publish(EstimateRows rows, List<String> summary, List<String> warnings) {
    FitReport report = new FitReport(input, findings, chosen.method().description());
    FitPage.save(folder, report.of(summary, warnings));
    DomainLabels labels = findings.labels;
    labels.map().ifPresent(map -> map.shapes(labels.names()).save(folder));
    if (input.request().report) {
      FitPage.draw(folder, UnaryOperator.identity(), input::warn);
    } else if (input.request().reportOptions.publication().mostCv().isPresent()) {
      FitPage.withhold(folder);
    } else {
      FitPage.saveFigures(folder, rows, FitCommand.withReportOptions(input));
    }
  }

  /** Returns the CSV files by stem. The estimates come last, as they mark a finished fit. */
  private Map<String, Sheet> sheets() {
    for (String stem : findings.sheets.keySet()) {
      if (!FREE_STEM.matcher(stem).matches()) {
        throw new InputException(
            input.request().method + " cannot call a table of its own '" + stem + "'.");
      }
    }
    Map<String, Sheet> sheets = new LinkedHashMap<>(findings.sheets);
    sheets.put("parameters", parameters());
    if (input.request().saveDraws && fit.draws().isPresent()) {
      sheets.put(
          "draws",
          DrawsSheet.of(
              fit.draws().get(), input.request().chains, findings.estimates, input::warn));
    }
    sheets.put("estimates", findings.estimates);
    return sheets;
  }

  private Map<String, Object> description(String identity) {
    FitRequest request = input.request();
    Publication publication = request.reportOptions.publication();
    List<String> command = FitCommand.withReportOptions(input);
    command.addAll(publication.flags());
    Map<String, Object> json =
        JobFolder.description(folder, request.method, identity, command, input.reader().hashes());
    chosen.code().ifPresent(digest -> json.put("code", digest));
    json.put("seed", request.seed);
    json.put("settings", input.settings().texts());
    json.put(FitPage.CV_THRESHOLD, request.reportOptions.cvThreshold());
    json.put(Publication.KEY, publication.json());
    json.put("rows", findings.counts);
    json.put("fit_seconds", findings.seconds);
    return json;
  }

  private String rowCounts() {
    List<String> parts = new ArrayList<>();
    findings.counts.forEach((kind, count) -> parts.add(count + " " + kind.replace('_', ' ')));
    return "Rows: " + String.join(", ", parts) + ".";
  }

  /** Returns the sentence on convergence, and adds its figures to run.json. */
  private String convergence(List<Marginal> rows, Map<String, Object> json) {
    ChainPlan plan = input.chainPlan();
    int sweeps =
        fit.sweeps() > 0
            ? fit.sweeps()
            : fit.draws().orElseThrow().ofRow().apply(0).length / plan.chains();
    double bulk = rows.stream().mapToDouble(Marginal::essBulk).min().orElseThrow();
    double tail = rows.stream().mapToDouble(Marginal::essTail).min().orElseThrow();
    double rhat = rows.stream().mapToDouble(Marginal::rhat).max().orElseThrow();
    long missing = rows.stream().filter(row -> row.shortage(plan) > 1).count();
    json.put("chains", plan.chains());
    json.put("converged", missing == 0);
    json.put("draws", sweeps);
    json.put("least_ess_bulk", bulk);
    json.put("least_ess_tail", tail);
    json.put("most_rhat", rhat);
    if (missing > 0) {
      input.warn(
          "the fit has not converged: "
              + missing
              + " rows miss R-hat ≤ 1.01 or ESS ≥ 400. Give more --draws.");
    }
    return String.format(
        Locale.ROOT,
        "%s: %d chains of %d draws in %.2f s; least bulk ESS %.0f, least tail ESS %.0f,"
            + " largest R-hat %.3f.",
        missing == 0 ? "Converged" : "Not converged",
        plan.chains(),
        sweeps,
        findings.seconds,
        bulk,
        tail,
        rhat);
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
    return fit.draws().isEmpty()
        ? sheet
        : sheet
            .number("ess_bulk", i -> values.get(i).essBulk())
            .number("rhat", i -> values.get(i).rhat())
            .number("mcse", i -> values.get(i).mcse());
  }

  private DisplayTable parameterTable() {
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (Map.Entry<String, Marginal> parameter : findings.parameters.entrySet()) {
      if (rows.size() == SHOWN_PARAMETERS) {
        break;
      }
      Marginal value = parameter.getValue();
      rows.add(
          new DisplayTable.Row(
              List.of(parameter.getKey()),
              List.of(
                  value.entry(),
                  DisplayTable.Entry.of(value.sd()),
                  DisplayTable.Entry.of(value.lower()),
                  DisplayTable.Entry.of(value.upper()))));
    }
    return new DisplayTable(
        "parameters",
        "Parameters of " + input.request().method,
        List.of("Parameter"),
        DisplayTable.Column.plain(List.of("estimate", "sd", "2.5%", "97.5%"), decimals()),
        rows,
        rows.size() < findings.parameters.size()
            ? List.of("parameters.csv has all " + findings.parameters.size() + ".")
            : List.of());
  }

  /** Four decimals, or up to nine where a small sd would lose its first two digits. */
  private int decimals() {
    double least =
        findings.parameters.values().stream()
            .mapToDouble(Marginal::sd)
            .filter(sd -> sd > 0)
            .min()
            .orElse(1);
    return (int) Math.max(4, Math.min(9, Math.ceil(1 - Math.log10(least))));
  }
}
