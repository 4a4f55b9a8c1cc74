package org.saelab.studies.reproduce;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.text.Numbers;
import org.saelab.core.text.ShellWords;
import org.saelab.reports.Words;
import org.saelab.reports.page.Report;
import org.saelab.reports.page.ReportFiles;
import org.saelab.reports.text.TableFormats;
import org.saelab.results.comparison.Comparison;
import org.saelab.results.csv.CsvWriter;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.FolderException;
import org.saelab.results.folder.ResultFiles;
import org.saelab.results.table.Sheet;
import org.saelab.studies.display.Discrepancies;

/**
 * The one report of a reproduction. It is made from the runs' folders, so it also shows those that
 * an earlier command finished.
 */
final class PapersReport {
  private static final List<Comparison.Verdict> VERDICTS =
      List.of(
          Comparison.Verdict.AGREES,
          Comparison.Verdict.EXPLAINED,
          Comparison.Verdict.DIFFERS,
          Comparison.Verdict.TOO_FEW_REPLICATES,
          Comparison.Verdict.NOT_COMPARABLE);
  private static final List<String> NUMBERS = List.of("value", "mcse", "published");
  private static final String NOT_RUN = "it has not been run";
  private static final String MEANINGS =
      "A cell agrees if its gap is within Monte Carlo error and rounding. It is explained if the"
          + " printed method differs and a reconstruction, run on the same samples, agrees. A"
          + " reconstruction is our guess at what the authors ran, and was chosen with their tables"
          + " in view. A cause that is only argued leaves the cell differing.";

  private final Path folder;
  private final Map<String, FinishedRun> finished = new LinkedHashMap<>();

  /** By run, why the report lacks it. */
  private final Map<String, String> missing = new LinkedHashMap<>();

  PapersReport(Path folder, Map<String, RuntimeException> failures) {
    this.folder = folder;
    for (PaperRun run : PaperRun.ALL) {
      RuntimeException failure = failures.get(run.name());
      if (failure != null) {
        missing.put(
            run.name(),
            "it failed: " + Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
        continue;
      }
      try {
        FinishedRun.read(run, folder)
            .ifPresentOrElse(
                one -> finished.put(run.name(), one), () -> missing.put(run.name(), NOT_RUN));
      } catch (FolderException e) {
        missing.put(run.name(), String.valueOf(e.getMessage()));
      }
    }
  }

  /** Counts each study's verdicts. */
  DisplayTable verdicts() {
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (FinishedRun one : finished.values()) {
      if (one.run().isMain()) {
        rows.add(
            new DisplayTable.Row(
                List.of(
                    one.run().name(), one.data(), Numbers.fixed(one.manifest().replicates(), 0)),
                VERDICTS.stream()
                    .map(verdict -> DisplayTable.Entry.of((double) one.count(verdict)))
                    .toList()));
      }
    }
    List<String> notes = new ArrayList<>();
    if (!missing.isEmpty()) {
      notes.add("Not in this folder: " + String.join(", ", missing.keySet()) + ".");
    }
    return new DisplayTable(
        "verdicts",
        "The published cells of each study",
        List.of("Study", "Data", "Replicates"),
        DisplayTable.Column.plain(VERDICTS.stream().map(String::valueOf).toList(), 0),
        rows,
        notes);
  }

  /**
   * Writes comparison.csv, the table of verdicts and the report, and returns the report's page.
   *
   * @param ofCommand the runs that the command makes; the report repeats any other by its own
   */
  Path write(String command, List<PaperRun> ofCommand) {
    AtomicFiles.csv(folder.resolve("comparison.csv"), this::writeCells);
    TableFormats.write(folder, verdicts());
    List<String> warnings = new ArrayList<>();
    List<String> notRun = new ArrayList<>();
    for (Map.Entry<String, String> run : missing.entrySet()) {
      if (run.getValue().equals(NOT_RUN)) {
        notRun.add(run.getKey());
      } else {
        warnings.add(run.getKey() + " is missing, as " + run.getValue());
      }
    }
    if (!notRun.isEmpty()) {
      warnings.add(
          "These are missing, as they have not been run to their end in this folder: "
              + Words.listed(notRun)
              + ".");
    }
    for (FinishedRun one : finished.values()) {
      one.report().warnings().forEach(warning -> warnings.add(one.run().name() + ": " + warning));
    }
    StringJoiner commands = new StringJoiner("\n");
    for (FinishedRun one : finished.values()) {
      if (!ofCommand.contains(one.run())) {
        commands.add(
            one.report().command()
                + " "
                + ShellWords.join(List.of("--out", folder.resolve(one.run().name()).toString())));
      }
    }
    Report report =
        new Report(
            missing.isEmpty() ? "The four papers, reproduced" : "The papers' tables beside ours",
            List.of(total(), MEANINGS),
            tables(),
            List.of(),
            List.of(),
            checks(),
            commands.add(command).toString(),
            warnings,
            List.of());
    ReportFiles.save(folder, report);
    return ReportFiles.draw(folder, report);
  }

  private String total() {
    StringJoiner counts =
        new StringJoiner("; ", "Verdicts on the published cells of the studies below: ", ".");
    for (Comparison.Verdict verdict : VERDICTS) {
      counts.add(
          verdict + ", " + finished.values().stream().mapToLong(one -> one.count(verdict)).sum());
    }
    return counts.toString();
  }

  private void writeCells(CsvWriter csv) {
    csv.text("study").texts(ResultFiles.COMPARISON_HEADERS).endRow();
    for (FinishedRun one : finished.values()) {
      Sheet rows = new Sheet(one.cells().rows()).text("study", row -> one.run().name());
      for (String header : ResultFiles.COMPARISON_HEADERS) {
        if (NUMBERS.contains(header)) {
          rows.number(header, one.cells().values(header));
        } else {
          rows.text(header, row -> one.cells().cell(row, header));
        }
      }
      csv.rows(rows);
    }
  }

  private List<DisplayTable> tables() {
    List<DisplayTable> tables = new ArrayList<>(List.of(verdicts()));
    for (PaperRun run : PaperRun.ALL) {
      FinishedRun one = finished.get(run.name());
      String heading = run.paper() + ": " + run.name();
      if (one == null) {
        continue;
      }
      tables.add(Report.heading(heading, introduction(one)));
      if (run.isMain()) {
        tables.add(terms(one.report()));
      }
      tables.addAll(one.report().tables());
      for (DisplayTable table : one.report().further()) {
        if (run.isMain() && table.title().keys().equals(Discrepancies.TITLE)) {
          tables.add(table);
        }
      }
    }
    return tables;
  }

  private static DisplayTable terms(Report report) {
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (Report.Section section : report.sections()) {
      if (List.of("Methods", "Measures").contains(section.title())) {
        section
            .terms()
            .forEach(
                one ->
                    rows.add(new DisplayTable.Row(List.of(one.term(), one.meaning()), List.of())));
      }
    }
    return new DisplayTable(
        "terms",
        "Its estimators and measures",
        List.of("Term", "Meaning"),
        List.of(),
        rows,
        List.of());
  }

  private static List<String> introduction(FinishedRun one) {
    PaperRun run = one.run();
    List<String> sentences = new ArrayList<>();
    if (run.isMain()) {
      sentences.addAll(one.report().answer());
    } else {
      sentences.add(
          "This side run of "
              + run.study()
              + " has "
              + run.settings().toString().replaceAll("[{}]", "")
              + ", which the paper did not use. Its cells are not counted.");
    }
    if (run.isMain() && one.cells().rows() == 0) {
      sentences.add("The paper prints no figure that this run could be set against.");
    }
    sentences.add(
        "Its figures and further tables are in "
            + run.name()
            + "/report.html. It ran as: "
            + one.report().command());
    return sentences;
  }

  private List<String> checks() {
    List<String> checks = new ArrayList<>();
    finished.forEach(
        (name, one) -> one.report().checks().forEach(check -> checks.add(name + ": " + check)));
    return checks;
  }
}
