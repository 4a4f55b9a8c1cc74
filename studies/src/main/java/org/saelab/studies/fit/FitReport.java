package org.saelab.studies.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.estimators.screening.Screening;
import org.saelab.results.report.Report;
import org.saelab.results.table.DisplayTable;
import org.saelab.results.table.Numbers;
import org.saelab.results.table.Sheet;
import org.saelab.results.table.ShellWords;
import org.saelab.studies.internal.publish.Words;

/**
 * The part of a fit's report that needs the fit itself. The rest is made from estimates.csv when
 * the page is drawn.
 *
 * @param method the method's description
 */
record FitReport(FitInput input, Findings findings, String method) {
  private static final int MOST_PARAMETERS = 60;
  private static final int MOST_FLAGGED = 50;
  private static final List<String> FLAGGED_NUMBERS =
      List.of("direct", "estimate", Screening.P_VALUE);

  Report of(List<String> summary, List<String> warnings) {
    FitRequest request = input.request();
    List<Report.Table> tables = new ArrayList<>();
    if (!findings.parameters.isEmpty()) {
      tables.add(parameters());
    }
    Sheet flagged = findings.sheets.get("flagged");
    if (flagged != null && flagged.rows() > 0) {
      tables.add(flagged(flagged));
    }
    List<String> answer = new ArrayList<>(List.of(whatWasFitted()));
    answer.addAll(withoutFolders(summary));
    return new Report(
        request.looks.title().isEmpty()
            ? "Small area estimates from " + request.file.getFileName()
            : request.looks.title(),
        answer,
        tables,
        findings.fit.tables().stream().map(Report.Table::of).toList(),
        FitCharts.of(findings, request),
        List.of(),
        ShellWords.join(FitCommand.withLooks(input)) + " --out DIR",
        withoutFolders(warnings),
        List.of());
  }

  /** The report is sent on, and its readers have no use for the folders of its inputs. */
  private List<String> withoutFolders(List<String> sentences) {
    List<Path> files = input.request().inputs();
    Optional.ofNullable(input.request().looks.map()).ifPresent(files::add);
    List<String> shorter = new ArrayList<>(sentences);
    for (Path file : files) {
      shorter.replaceAll(text -> text.replace(file.toString(), String.valueOf(file.getFileName())));
    }
    return shorter;
  }

  private String whatWasFitted() {
    FitRequest request = input.request();
    List<String> tables = new ArrayList<>(List.of(String.valueOf(request.file.getFileName())));
    request.steps.joins().forEach(join -> tables.add(String.valueOf(join.path().getFileName())));
    String data =
        request.population == null
            ? "the direct estimates" + source("estimate") + " in " + Words.listed(tables)
            : "the sampled values%s in %s, and predicts the population in %s"
                .formatted(
                    source("y"), request.file.getFileName(), request.population.getFileName());
    String transform = input.settings().texts().getOrDefault("transform", request.transform);
    return "The method is %s, “%s”. It was fitted to %s. %s%s"
        .formatted(
            request.method,
            method,
            data,
            request.covariates.isEmpty()
                ? "No covariate was named."
                : "The covariates are: " + request.covariates.replace(",", ", ") + ".",
            transform.isEmpty() || transform.equals("none")
                ? ""
                : " The model is on the " + transform + " scale, and its estimates are not.");
  }

  /** Names the formula or the column behind a role, unless that says no more than the role. */
  private String source(String role) {
    String header = input.areas().header(role);
    for (String assignment : input.request().steps.derived()) {
      String[] sides = assignment.split("=", 2);
      if (sides[0].strip().equalsIgnoreCase(header)) {
        return " of " + sides[1].strip();
      }
    }
    return header.equals(role) ? "" : " of " + header;
  }

  private Report.Table parameters() {
    List<List<String>> cells = new ArrayList<>();
    cells.add(List.of("Parameter", "Estimate", "Standard error", "Lower limit", "Upper limit"));
    for (Map.Entry<String, Marginal> parameter : findings.parameters.entrySet()) {
      if (cells.size() > MOST_PARAMETERS) {
        break;
      }
      Marginal value = parameter.getValue();
      int decimals =
          value.sd() > 0
              ? Math.max(0, DisplayTable.Column.decimalsFor(value.sd()) - 1)
              : Math.max(1, Math.min(6, DisplayTable.Column.decimalsFor(Math.abs(value.mean()))));
      cells.add(
          List.of(
              ParameterWords.of(parameter.getKey()),
              Words.withError(value.mean(), value.mcse(), decimals),
              Numbers.fixed(value.sd(), decimals),
              Numbers.fixed(value.lower(), decimals),
              Numbers.fixed(value.upper(), decimals)));
    }
    String note =
        "The limits are those of a 95% interval"
            + (findings.fit.draws().isPresent() ? ", and ± is the Monte Carlo error" : "")
            + ". parameters.csv has all "
            + findings.parameters.size()
            + " in full.";
    return new Report.Table("Parameters of " + input.request().method, 1, cells, List.of(note));
  }

  private Report.Table flagged(Sheet flagged) {
    List<String> keys = new ArrayList<>(flagged.columns().keySet());
    keys.removeAll(FLAGGED_NUMBERS);
    List<String> headers = new ArrayList<>(keys.stream().map(Words::capitalised).toList());
    headers.addAll(List.of("Direct estimate", "Model estimate", "p-value"));
    List<List<String>> cells = new ArrayList<>(List.of(headers));
    for (int row = 0; row < Math.min(MOST_FLAGGED, flagged.rows()); row++) {
      List<String> line = new ArrayList<>();
      for (String key : keys) {
        line.add(flagged.cell(row, key));
      }
      for (String key : FLAGGED_NUMBERS) {
        line.add(shown(flagged.cell(row, key), key));
      }
      cells.add(line);
    }
    return new Report.Table(
        "Flagged domains, from the smallest p-value",
        keys.size(),
        cells,
        List.of("flagged.csv has all " + flagged.rows() + "."));
  }

  private static String shown(String cell, String column) {
    if (cell.isEmpty() || cell.endsWith("Inf")) {
      return cell;
    }
    double value = Double.parseDouble(cell);
    return Numbers.fixed(
        value,
        column.equals(Screening.P_VALUE) ? 4 : DisplayTable.Column.decimalsFor(Math.abs(value)));
  }
}
