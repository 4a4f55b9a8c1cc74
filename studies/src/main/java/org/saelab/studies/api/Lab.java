package org.saelab.studies.api;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Listener;
import org.saelab.core.request.Request;
import org.saelab.core.request.WarningLog;
import org.saelab.reports.SavedTables;
import org.saelab.results.table.Sheet;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.fit.FitRequest;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Runs studies and fits from Java. In the tables, codes are text and a blank number is missing. */
public final class Lab {

  /** A finished run. Each table is read from its folder when it is asked for. */
  public record Results(Path folder) {
    /** The figures by group. */
    public Table summary() {
      return read("summary");
    }

    /** The figures by domain. */
    public Table domains() {
      return read("domains");
    }

    /** Each estimator against the baseline, with a verdict. */
    public Table pairs() {
      return read("pairs");
    }

    /** The verdicts on the published cells. */
    public Table comparison() {
      return read("comparison");
    }

    /** The failed and unconverged fits. */
    public Table failures() {
      return read("failures");
    }

    private Table read(String name) {
      return table(name, SavedTables.read(folder.resolve(name + ".csv")));
    }
  }

  private Lab() {}

  /** Answers any command's request. Its results are also saved if it names a folder. */
  public static Answer call(Request request, Listener listener) {
    WarningLog log = new WarningLog(listener);
    return Commands.answer(request, log).withWarnings(log.warnings());
  }

  /** Runs, resumes or extends a built-in study or a study file. */
  public static Results run(RunRequest request) {
    return new Results(Studies.run(request, Listener.SILENT).folder());
  }

  /** Fits a method to a file, writes its folder, and returns its estimates. */
  public static Table estimate(FitRequest request, Consumer<String> warnings) {
    return table("estimates", request.run(warnings).table("estimates"));
  }

  /** Copies a sheet, such as an estimator's areas, into a Tablesaw table. */
  public static Table table(String name, Sheet sheet) {
    Table table = Table.create(name);
    sheet
        .columns()
        .forEach(
            (header, column) ->
                table.addColumns(
                    column.number() != null
                        ? DoubleColumn.create(header, sheet.values(header))
                        : StringColumn.create(
                            header,
                            IntStream.range(0, sheet.rows())
                                .mapToObj(row -> sheet.cell(row, header))
                                .toList())));
    return table;
  }
}
