package org.saelab.analysis.estimate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.core.display.Chart;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.DisplayTable.Entry;
import org.saelab.core.display.Format;
import org.saelab.core.text.ShellWords;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.reports.Words;
import org.saelab.reports.page.Report;
import org.saelab.tables.maps.MapFile;

/**
 * The part of a fit's report that needs the fit itself. The rest is made from estimates.csv when
 * the page is drawn.
 *
 * @param method the method's description
 */
record FitReport(FitInput input, Findings findings, String method) {
  private static final int MOST_PARAMETERS = 60;

  Report of(List<String> summary, List<String> warnings) {
    EstimateRequest request = input.request();
    List<DisplayTable> tables = new ArrayList<>();
    if (!findings.parameters.isEmpty()) {
      tables.add(parameters());
    }
    List<Chart> charts = new ArrayList<>(findings.fit.charts());
    findings
        .fit
        .draws()
        .ifPresent(draws -> charts.add(TraceChart.of(findings.estimates, draws, request.chains())));
    List<String> notices = input.reader().notices();
    List<String> answer = new ArrayList<>(List.of(whatWasFitted()));
    answer.addAll(withoutFolders(summary));
    return new Report(
        request.display().title().isEmpty()
            ? "Small area estimates from " + request.file().getFileName()
            : request.display().title(),
        answer,
        tables,
        findings.fit.tables(),
        charts,
        withoutFolders(notices),
        ShellWords.join(FitCommand.shown(input)) + " --out DIR",
        withoutFolders(warnings.stream().filter(one -> !notices.contains(one)).toList()),
        List.of());
  }

  /** The report is sent on, and its readers have no use for the folders of its inputs. */
  private List<String> withoutFolders(List<String> sentences) {
    List<Path> files = input.request().inputs();
    Optional.ofNullable(input.request().display().map())
        .ifPresent(
            map -> {
              files.add(map);
              files.addAll(MapFile.sideFiles(map));
            });
    List<String> shorter = new ArrayList<>(sentences);
    for (Path file : files) {
      shorter.replaceAll(text -> text.replace(file.toString(), String.valueOf(file.getFileName())));
    }
    return shorter;
  }

  private String whatWasFitted() {
    EstimateRequest request = input.request();
    List<String> tables = new ArrayList<>(List.of(String.valueOf(request.file().getFileName())));
    request
        .files()
        .steps()
        .joins()
        .forEach(join -> tables.add(String.valueOf(join.path().getFileName())));
    Path population = request.units().population();
    String data =
        population == null
            ? "the direct estimates" + source("estimate") + " in " + Words.listed(tables)
            : "the sampled values%s in %s, and predicts the population in %s"
                .formatted(source("y"), request.file().getFileName(), population.getFileName());
    String transform = input.settings().texts().getOrDefault("transform", request.transform());
    return "The method is %s, “%s”. It was fitted to %s. %s%s"
        .formatted(
            request.method(),
            method,
            data,
            request.model().terms().isEmpty()
                ? "No covariate was named."
                : "The covariates are: " + request.model().terms().replace(",", ", ") + ".",
            transform.isEmpty() || transform.equals("none")
                ? ""
                : " The model is on the " + transform + " scale, and its estimates are not.");
  }

  /** Names the formula or the column behind a role, unless that says no more than the role. */
  private String source(String role) {
    String header = input.data().header(role);
    for (String assignment : input.request().files().steps().derived()) {
      String[] sides = assignment.split("=", 2);
      if (sides[0].strip().equalsIgnoreCase(header)) {
        return " of " + sides[1].strip();
      }
    }
    return header.equals(role) ? "" : " of " + header;
  }

  private DisplayTable parameters() {
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (Map.Entry<String, Marginal> parameter : findings.parameters.entrySet()) {
      if (rows.size() == MOST_PARAMETERS) {
        break;
      }
      Marginal value = parameter.getValue();
      int decimals =
          value.sd() > 0
              ? Math.max(0, DisplayTable.Column.decimalsFor(value.sd()) - 1)
              : Math.max(1, Math.min(6, DisplayTable.Column.decimalsFor(Math.abs(value.mean()))));
      rows.add(
          new DisplayTable.Row(
              List.of(ParameterWords.of(parameter.getKey())),
              Stream.of(
                      Entry.of(value.mean(), value.mcse()),
                      Entry.of(value.sd()),
                      Entry.of(value.lower()),
                      Entry.of(value.upper()))
                  .map(entry -> entry.in(Format.fixed(decimals)))
                  .toList()));
    }
    String note =
        "The limits are those of a 95% interval"
            + (findings.fit.draws().isPresent() ? ", and ± is the Monte Carlo error" : "")
            + ". parameters.csv has all "
            + findings.parameters.size()
            + " in full.";
    List<DisplayTable.Column> columns =
        DisplayTable.Column.plain(
            List.of("Estimate", "Standard error", "Lower limit", "Upper limit"), 0);
    String title = "Parameters of " + input.method();
    return new DisplayTable("parameters", title, List.of("Parameter"), columns, rows, List.of())
        .withOnlyNotes(List.of(note));
  }
}
