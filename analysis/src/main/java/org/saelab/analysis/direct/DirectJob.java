package org.saelab.analysis.direct;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.saelab.analysis.JobDescription;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Listener;
import org.saelab.core.request.Options;
import org.saelab.estimators.survey.SurveyEstimates;
import org.saelab.estimators.survey.Units;
import org.saelab.methods.settings.Textbook;
import org.saelab.results.folder.Migration;
import org.saelab.results.table.Sheet;
import org.saelab.tables.TableReader;

/**
 * Finds a survey file's direct estimates by domain, in the layout that the estimate command reads.
 */
public final class DirectJob {
  private static final int SHOWN_ROWS = 12;

  private DirectJob() {}

  /**
   * Answers with the table "estimates", and after a calibration with "weights" and "parameters"
   * too.
   */
  public static Answer run(DirectRequest request, Listener listener) {
    Path out = request.out();
    TableReader reader = request.files().reader(listener);
    if (out == null || request.namesTextbook() || !Migration.keepsTextbook(out)) {
      return estimate(request, reader);
    }
    Map<String, String> settings = new LinkedHashMap<>(request.set());
    settings.putAll(Textbook.ON);
    Answer answer = estimate(Options.with(request, "set", settings), reader);
    reader.warn(Migration.notice(out));
    return answer;
  }

  private static Answer estimate(DirectRequest request, TableReader reader) {
    Path out = request.out();
    SurveyFile file = new SurveyFile(request, reader);
    Path totals = request.calibrate();
    CalibratedSample calibrated =
        totals == null ? null : new CalibratedSample(request, totals, file, reader);
    Units.Source units = calibrated == null ? file : calibrated.units();
    SurveyEstimates.Method variances =
        calibrated == null ? file.variances() : calibrated.variances();
    DirectTable table =
        new DirectStatistics(request, file.columns, units, variances, reader::warn).estimate();
    Map<String, Double> timings =
        calibrated == null ? Map.of() : Map.of("fit_seconds", calibrated.secondsSinceReading());
    DomainColumns domains = file.columns.domains;
    Sheet sheet = table.sheet(request, domains, out != null && Migration.keepsTextbook(out));
    warnOfGaps(table, sheet, reader);
    String opening =
        "Estimated %s domains from %s units, with variances by "
            .formatted(domains.parents().length, file.columns.counts.rows());
    String sentence = opening + file.varianceDescription() + ".";
    boolean hasOnlyScales =
        !request.replicateScale().isEmpty() && request.variance() == null && request.fay() == null;
    StringJoiner summary = new StringJoiner(" ");
    summary.add(
        hasOnlyScales
            ? opening + "the file's " + file.replicateCount() + " replicates."
            : sentence);
    file.columns.remarks().forEach(summary::add);
    Map<String, Sheet> sheets = new LinkedHashMap<>();
    if (calibrated != null) {
      summary.add(calibrated.sentence());
      sheets.putAll(calibrated.sheets());
    }
    sheets.put("estimates", sheet);
    if (out != null) {
      new JobDescription("direct", StoredRequest.of(request), StoredRequest.flags(request), timings)
          .write(out, reader, sheets, sentence, summary.toString());
    }
    DisplayTable shown = firstRows(sheet, table.isByIndicator());
    return Answer.of(sheets, List.of(shown), List.of(summary.toString()), out);
  }

  private static DisplayTable firstRows(Sheet sheet, boolean isByIndicator) {
    List<DisplayTable.Column> columns = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    for (Map.Entry<String, Sheet.Column> column : sheet.columns().entrySet()) {
      String name = column.getKey();
      if (column.getValue().number() != null && name.matches("(estimate|se)(_.*)?|n")) {
        double[] numbers = sheet.values(name);
        int decimals = name.equals("n") ? 0 : DisplayTable.Column.decimalsFor(Math.abs(numbers[0]));
        values.add(numbers);
        columns.add(DisplayTable.Column.plain(name, decimals));
      }
    }
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (int i = 0; i < Math.min(SHOWN_ROWS, sheet.rows()); i++) {
      int row = i;
      String domain = sheet.cell(row, "domain");
      rows.add(
          new DisplayTable.Row(
              isByIndicator ? List.of(domain, sheet.cell(row, "indicator")) : List.of(domain),
              values.stream().map(column -> DisplayTable.Entry.of(column[row])).toList()));
    }
    List<String> labels = isByIndicator ? List.of("Domain", "Indicator") : List.of("Domain");
    String rest =
        "estimates.csv has all " + sheet.rows() + (isByIndicator ? " rows." : " domains.");
    List<String> notes = sheet.rows() > SHOWN_ROWS ? List.of(rest) : List.of();
    return new DisplayTable("estimates", "Direct estimates", labels, columns, rows, notes);
  }

  private static void warnOfGaps(DirectTable table, Sheet sheet, TableReader reader) {
    String rows = table.isByIndicator() ? " rows" : " domains";
    long inestimable =
        IntStream.range(0, sheet.rows()).filter(row -> !sheet.cell(row, "note").isEmpty()).count();
    if (inestimable > 0) {
      reader.warn(
          "the variance is not estimable in " + inestimable + rows + "; the column note says why.");
    }
    long emptied =
        Arrays.stream(sheet.values("empty_replicates")).filter(count -> count > 0).count();
    if (emptied > 0) {
      reader.warn(
          emptied
              + rows
              + " are empty in some replicates, which are left out of their variances and counted"
              + " in empty_replicates.");
    }
  }
}
