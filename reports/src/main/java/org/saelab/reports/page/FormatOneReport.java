package org.saelab.reports.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.saelab.core.display.Chart;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.DisplayTable.Mark;
import org.saelab.core.display.Format;
import org.saelab.reports.SavedTables;

/**
 * The report.json of a format 1 folder, which has its cells only as printed text. Its migration is
 * the one place that reads such text back into numbers.
 */
record FormatOneReport(
    String title,
    List<String> answer,
    List<Table> tables,
    List<Table> further,
    List<Figure> figures,
    List<String> checks,
    String command,
    List<String> warnings,
    List<Table> sections,
    Map<String, String> checksums) {
  /** As in 12.3 ±0.4 (10.0)*. */
  private static final Pattern CELL =
      Pattern.compile("([^ ±(]*) *(?:±([^ *]+))? *(?:\\((\\S+)\\))?([*†]?)");

  /** Its cells are the header and then each row, of which the first few are labels. */
  record Table(String title, int labels, List<List<String>> cells, List<String> notes) {
    Report.Section asSection() {
      return new Report.Section(
          title,
          notes,
          cells.stream()
              .skip(1)
              .map(row -> new Report.Definition(row.get(0), row.get(1)))
              .toList());
    }

    DisplayTable asTable() {
      List<String> headers = cells.isEmpty() ? List.of() : cells.get(0);
      List<DisplayTable.Row> rows = new ArrayList<>();
      for (List<String> row : cells.stream().skip(1).toList()) {
        List<String> figures = row.subList(labels, headers.size());
        rows.add(
            new DisplayTable.Row(
                row.subList(0, labels), figures.stream().map(FormatOneReport::entry).toList()));
      }
      // Tables had no names. Only a fit's page asks for them, and it had just these two.
      String name = title.startsWith("Parameters") ? "parameters" : "flagged";
      List<DisplayTable.Column> columns =
          DisplayTable.Column.plain(headers.subList(labels, headers.size()), 0);
      return new DisplayTable(name, title, headers.subList(0, labels), columns, rows, notes)
          .withOnlyNotes(notes);
    }
  }

  /** All of a chart but its points. */
  record Figure(
      String name,
      String title,
      Chart.Kind kind,
      String x,
      String y,
      List<String> marks,
      @Nullable Double guide) {
    Chart.Style asStyle() {
      return new Chart.Style(name, title, kind, x, y, marks, guide == null ? Double.NaN : guide);
    }
  }

  static ReportFiles.Saved migrate(JsonNode json, ObjectMapper mapper) throws IOException {
    // Release 0.1.0 has neither of these, and asking for an array adds an empty one.
    json.withArrayProperty("warnings");
    json.withArrayProperty("sections");
    FormatOneReport old = mapper.treeToValue(json, FormatOneReport.class);
    Report report =
        new Report(
            old.title,
            old.answer,
            old.tables.stream().map(Table::asTable).toList(),
            old.further.stream().map(Table::asTable).toList(),
            List.of(),
            old.checks,
            old.command,
            old.warnings,
            old.sections.stream().map(Table::asSection).toList());
    return new ReportFiles.Saved(
        report, old.figures.stream().map(Figure::asStyle).toList(), old.checksums);
  }

  private static DisplayTable.Entry entry(String cell) {
    Matcher parts = CELL.matcher(cell.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException("not a figure: " + cell);
    }
    Mark star = parts.group(3) == null ? Mark.PAST_LIMIT : Mark.DIFFERS;
    Mark mark = Map.of("*", star, "†", Mark.EXPLAINED).getOrDefault(parts.group(4), Mark.NONE);
    // The parts of a cell have the same decimals.
    int decimals = StringUtils.substringAfter(cell, '.').split("\\D", 2)[0].length();
    return DisplayTable.Entry.of(number(parts.group(1)), number(parts.group(2)))
        .beside(number(parts.group(3)))
        .marked(mark)
        .in(Format.fixed(decimals));
  }

  private static double number(@Nullable String text) {
    return text == null ? Double.NaN : SavedTables.number(text.replace(",", ""));
  }
}
