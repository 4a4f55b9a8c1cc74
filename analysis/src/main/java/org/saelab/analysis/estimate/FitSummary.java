package org.saelab.analysis.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.saelab.analysis.estimate.input.DrawsSheet;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.core.display.DisplayTable;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.population.InputException;
import org.saelab.reports.fit.EstimateRows;
import org.saelab.reports.fit.Reliability;
import org.saelab.results.table.Sheet;
import org.saelab.studies.spi.Fit;

/** A fit's tables, and the sentences that sum it up. None of it needs a folder. */
final class FitSummary {
  private static final int SHOWN_PARAMETERS = 24;
  private static final Pattern FREE_STEM =
      Pattern.compile("(?!(estimates|parameters|draws)$)[\\w-]+");

  final Map<String, Sheet> tables;

  /** The sentences on the rows, the chains and the method. */
  final List<String> details = new ArrayList<>();

  /** The sentences on how many estimates the fit has made reliable. */
  final List<String> gains;

  /** The figures of any chains, by their keys in run.json. */
  final Map<String, Object> chains = new LinkedHashMap<>();

  private final FitInput input;
  private final Findings findings;
  private final Fit fit;

  FitSummary(FitInput input, Findings findings) {
    this.input = input;
    this.findings = findings;
    fit = findings.fit;
    tables = sheets();
    details.add(rowCounts());
    fit.draws().ifPresent(draws -> details.add(convergence(draws.summaries())));
    details.addAll(findings.notes);
    double threshold = input.request().display().cvThreshold();
    gains = new Reliability(new EstimateRows(findings.estimates), threshold).sentences();
  }

  /** Returns the table of parameters for the terminal, if there are any. */
  List<DisplayTable> shown() {
    return findings.parameters.isEmpty() ? List.of() : List.of(parameterTable());
  }

  /** Returns the CSV files by stem. The estimates come last, as they mark a finished fit. */
  private Map<String, Sheet> sheets() {
    for (String stem : findings.sheets.keySet()) {
      if (!FREE_STEM.matcher(stem).matches()) {
        throw new InputException(
            input.method() + " cannot call a table of its own '" + stem + "'.");
      }
    }
    Map<String, Sheet> sheets = new LinkedHashMap<>(findings.sheets);
    sheets.put("parameters", parameters());
    if (input.request().saveDraws() && fit.draws().isPresent()) {
      sheets.put(
          "draws",
          DrawsSheet.of(
              fit.draws().get(), input.request().chains(), findings.estimates, input::warn));
    }
    sheets.put("estimates", findings.estimates);
    return sheets;
  }

  private String rowCounts() {
    List<String> parts = new ArrayList<>();
    findings.counts.forEach((kind, count) -> parts.add(count + " " + kind.replace('_', ' ')));
    return "Rows: " + String.join(", ", parts) + ".";
  }

  /** Returns the sentence on convergence, and keeps its figures. */
  private String convergence(List<Marginal> rows) {
    ChainPlan plan = input.chainPlan();
    int sweeps =
        fit.sweeps() > 0
            ? fit.sweeps()
            : fit.draws().orElseThrow().ofRow().apply(0).length / plan.chains();
    double bulk = rows.stream().mapToDouble(Marginal::essBulk).min().orElseThrow();
    double tail = rows.stream().mapToDouble(Marginal::essTail).min().orElseThrow();
    double rhat = rows.stream().mapToDouble(Marginal::rhat).max().orElseThrow();
    long missing = rows.stream().filter(row -> row.shortage(plan) > 1).count();
    chains.put("chains", plan.chains());
    chains.put("converged", missing == 0);
    chains.put("draws", sweeps);
    chains.put("least_ess_bulk", bulk);
    chains.put("least_ess_tail", tail);
    chains.put("most_rhat", rhat);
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
        "Parameters of " + input.method(),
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
