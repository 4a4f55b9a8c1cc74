package org.saelab.reports.page;

import com.fasterxml.jackson.databind.JsonNode;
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

/**
 * Migrates the report.json of a format 1 folder, which has its cells only as printed text. This is
 * the one place that reads such text back into numbers.
 */
final class FormatOneReport {
  /** As in 12.3 ±0.4 (10.0)*. */
  private static final Pattern CELL =
      Pattern.compile("([^ ±(]*) *(?:±([^ *]+))? *(?:\\((\\S+)\\))?([*†]?)");

  private FormatOneReport() {}

  static Report report(JsonNode json) {
    return new Report(
        json.required("title").asText(),
        texts(json.required("answer")),
        json.required("tables").valueStream().map(FormatOneReport::table).toList(),
        json.required("further").valueStream().map(FormatOneReport::table).toList(),
        List.of(),
        texts(json.required("checks")),
        json.required("command").asText(),
        texts(json.path("warnings")),
        json.path("sections").valueStream().map(FormatOneReport::section).toList());
  }

  static Chart.Style figure(JsonNode json) {
    return new Chart.Style(
        json.required("name").asText(),
        json.required("title").asText(),
        Chart.Kind.valueOf(json.required("kind").asText()),
        json.required("x").asText(),
        json.required("y").asText(),
        texts(json.required("marks")),
        json.required("guide").isNull() ? Double.NaN : json.required("guide").asDouble());
  }

  private static Report.Section section(JsonNode json) {
    List<Report.Definition> terms =
        json.required("cells")
            .valueStream()
            .skip(1)
            .map(row -> new Report.Definition(row.required(0).asText(), row.required(1).asText()))
            .toList();
    return new Report.Section(
        json.required("title").asText(), texts(json.required("notes")), terms);
  }

  private static DisplayTable table(JsonNode json) {
    String title = json.required("title").asText();
    int labels = json.required("labels").asInt();
    List<String> headers = texts(json.required("cells").path(0));
    List<DisplayTable.Row> rows = new ArrayList<>();
    for (List<String> cells :
        json.required("cells").valueStream().skip(1).map(FormatOneReport::texts).toList()) {
      rows.add(
          new DisplayTable.Row(
              cells.subList(0, labels),
              cells.subList(labels, headers.size()).stream().map(FormatOneReport::entry).toList()));
    }
    // Tables had no names. Only a fit's page asks for them, and it had just these two.
    String name = title.startsWith("Parameters") ? "parameters" : "flagged";
    List<DisplayTable.Column> columns =
        DisplayTable.Column.plain(headers.subList(labels, headers.size()), 0);
    return new DisplayTable(name, title, headers.subList(0, labels), columns, rows, List.of())
        .withOnlyNotes(texts(json.required("notes")));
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
    return text == null || text.isEmpty()
        ? Double.NaN
        : Double.parseDouble(text.replace(",", "").replace("Inf", "Infinity"));
  }

  private static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }
}
