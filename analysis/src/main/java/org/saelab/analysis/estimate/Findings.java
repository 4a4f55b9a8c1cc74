package org.saelab.analysis.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.saelab.analysis.estimate.input.FileLines;
import org.saelab.analysis.estimate.input.FileOffer;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.area.screening.FlaggingRule;
import org.saelab.estimators.area.screening.Screening;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.methods.Answers;
import org.saelab.methods.FitStatistics;
import org.saelab.methods.settings.FileSettings;
import org.saelab.results.table.Sheet;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Fit;

/** A fit beside what its file says, laid out for the output files. */
final class Findings {
  private static final List<String> FLAGGED_COLUMNS =
      List.of("period", "level", "domain", "variable", "direct", "estimate", Screening.P_VALUE);

  final Fit fit;

  /** The lines of estimates.csv. */
  final Sheet estimates;

  /** How many lines were treated in each way. */
  final Map<String, Long> counts = new LinkedHashMap<>();

  /** Further tables, by the stem of their file names. */
  final Map<String, Sheet> sheets = new LinkedHashMap<>();

  final List<String> notes = new ArrayList<>();

  final Map<String, Marginal> parameters;
  final DomainLabels labels;

  /** The time of the chains if there are any, and otherwise that of the whole fit. */
  final double seconds;

  Findings(Fit fit, FileOffer file, FitInput input, double wholeSeconds, DomainLabels labels) {
    this.labels = labels;
    FileLines lines = file.lines();
    notes.addAll(file.notes());
    this.fit = fit;
    parameters = new LinkedHashMap<>(fit.parameters());
    seconds = fit.samplingSeconds() > 0 ? fit.samplingSeconds() : wholeSeconds;
    IntPredicate used = fit.used().orElse(line -> !Double.isNaN(lines.direct()[line]));
    lines.counts().forEach((kind, count) -> counts.put(kind, count.of(used)));
    Estimates answer = fit.estimates();
    estimates = lines.keys().number("estimate", answer.values());
    for (String name : Answers.UNCERTAINTY) {
      double[] column = answer.columns().get(name);
      estimates.number(name, line -> column == null ? Double.NaN : column[line]);
    }
    estimates.text("sampled", line -> String.valueOf(used.test(line)));
    fit.draws().ifPresent(draws -> addDiagnostics(draws.summaries()));
    estimates.number("direct", lines.direct()).number("direct_variance", lines.directVariances());
    for (Map.Entry<String, double[]> column : answer.columns().entrySet()) {
      if (!estimates.columns().containsKey(column.getKey())) {
        estimates.number(column.getKey(), column.getValue());
      }
      if (column.getKey().equals(Screening.P_VALUE)) {
        screen(column.getValue(), input.settings());
      }
    }
    addNames(estimates);
    fit.sheets().forEach(sheets::putIfAbsent);
    notes.addAll(fit.notes());
    checkValues(answer, input);
  }

  /** The names come last, so that the other columns are in the same places with and without. */
  private void addNames(Sheet sheet) {
    if (!labels.names().isEmpty()) {
      sheet.text("name", line -> labels.names().getOrDefault(sheet.cell(line, "domain"), ""));
    }
  }

  private void addDiagnostics(List<Marginal> summaries) {
    estimates
        .number("ess_bulk", line -> summaries.get(line).essBulk())
        .number("rhat", line -> summaries.get(line).rhat())
        .number("ess_tail", line -> summaries.get(line).essTail())
        .number("mcse", line -> summaries.get(line).mcse())
        .number("median", line -> summaries.get(line).median());
  }

  /** Adds the flags, and lists the flagged lines from the smallest p up. */
  private void screen(double[] p, Settings settings) {
    Setting<Double> fdr = FileSettings.FDR;
    String rate = settings.texts().getOrDefault(fdr.key(), fdr.defaultText());
    FlaggingRule rule = FitStatistics.flaggingRule(fit.statistics().keySet());
    double[] flags = rule.flags(p, fdr.parser().apply(rate));
    estimates.text(
        "flagged", line -> Double.isNaN(flags[line]) ? "" : String.valueOf(flags[line] == 1));
    List<Integer> flagged = new ArrayList<>();
    for (int line = 0; line < p.length; line++) {
      if (flags[line] == 1) {
        flagged.add(line);
      }
    }
    flagged.sort(Comparator.comparingDouble(line -> p[line]));
    Sheet list = new Sheet(flagged.size());
    for (String name : FLAGGED_COLUMNS) {
      Sheet.Column column = estimates.columns().get(name);
      if (column != null && column.number() != null) {
        double[] values = estimates.values(name);
        list.number(name, i -> values[flagged.get(i)]);
      } else if (column != null) {
        list.text(name, i -> estimates.cell(flagged.get(i), name));
      }
    }
    addNames(list);
    sheets.put("flagged", list);
    notes.add(
        "%s at q = %s flags %s rows; flagged.csv lists them."
                .formatted(
                    rule == FlaggingRule.LEAVE_ONE_OUT ? "Leave-one-out screening" : "Screening",
                    rate,
                    flagged.size())
            + (rule != FlaggingRule.PREDICTIVE || flagged.isEmpty()
                ? ""
                : " This q is not a false discovery rate: most flags can be false."));
  }

  private void checkValues(Estimates answer, FitInput input) {
    double[] values = answer.values();
    String method = input.method();
    long missing = FileLines.count(values.length, line -> !Double.isFinite(values[line]));
    if (missing > 0) {
      input.warn(method + " gave no finite estimate for " + missing + " of the rows.");
    }
    if (fit.draws().isEmpty() && answer.shortfall() != null) {
      input.warn(method + " doubts its own fit: " + answer.shortfall() + ".");
    }
  }
}
