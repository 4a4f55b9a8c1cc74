package org.saelab.reports.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.saelab.core.display.Chart;
import org.saelab.reports.figure.ChartSvg;
import org.saelab.reports.map.MapSvg;
import org.saelab.results.csv.CsvWriter;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.FolderException;
import org.saelab.results.folder.Json;
import org.saelab.results.folder.Migration;

/**
 * Saves what a report shows, in report.json and a CSV file for each figure, and draws it from
 * there. Checksums of the results tell a damaged folder from a whole one.
 */
public final class ReportFiles {
  /** The file that says what the report shows. */
  public static final String FILE = "report.json";

  /** The file that only an audit's folder has. */
  public static final String CARD = "card.csv";

  /** The subfolder for the saved figures and tables of a fit that are not published as they are. */
  public static final String SET_ASIDE = "unpublished";

  private static final List<String> RESULTS =
      List.of(
          "summary.csv",
          "domains.csv",
          "comparison.csv",
          "pairs.csv",
          "failures.csv",
          "estimates.csv",
          "aggregates.csv",
          "changes.csv",
          "parameters.csv",
          CARD);
  private static final List<String> HEADERS =
      List.of("panel", "series", "label", "x", "y", "low", "high");

  private ReportFiles() {}

  /** Saves a report in place of the folder's last, whose page and figures are deleted. */
  public static void save(Path folder, Report report) {
    StaleFiles.deleteReport(folder);
    saveFigures(folder, report.charts());
    Map<String, Object> json = new LinkedHashMap<>();
    Function<Report.Table, Map<String, ?>> table =
        one ->
            new TreeMap<>(
                Map.of(
                    "title",
                    one.title(),
                    "labels",
                    one.labels(),
                    "cells",
                    one.cells(),
                    "notes",
                    one.notes()));
    json.put("title", report.title());
    json.put("warnings", report.warnings());
    json.put("answer", report.answer());
    json.put("sections", report.sections().stream().map(table).toList());
    json.put("tables", report.tables().stream().map(table).toList());
    json.put("further", report.further().stream().map(table).toList());
    json.put(
        "figures",
        report.charts().stream()
            .map(Chart::style)
            .map(
                style ->
                    new TreeMap<>(
                        Map.of(
                            "name",
                            style.name(),
                            "title",
                            style.title(),
                            "kind",
                            style.kind(),
                            "x",
                            style.xLabel(),
                            "y",
                            style.yLabel(),
                            "marks",
                            style.marks(),
                            "guide",
                            style.reference())))
            .toList());
    json.put("checks", report.checks());
    json.put("command", report.command());
    json.put(
        "checksums",
        Stream.concat(
                RESULTS.stream().filter(name -> Files.exists(folder.resolve(name))),
                report.charts().stream().map(chart -> dataFile(chart.style().name())))
            .collect(
                Collectors.toMap(
                    name -> name,
                    name -> checksum(folder.resolve(name)),
                    (a, b) -> a,
                    TreeMap::new)));
    Json.write(folder.resolve(FILE), json);
  }

  /** Writes the data of each figure. */
  public static void saveFigures(Path folder, List<Chart> charts) {
    for (Chart chart : charts) {
      AtomicFiles.csv(
          folder.resolve(dataFile(chart.style().name())),
          csv -> {
            csv.texts(HEADERS).endRow();
            chart
                .points()
                .forEach(
                    point ->
                        csv.text(point.panel())
                            .text(point.series())
                            .text(point.label())
                            .number(point.x())
                            .number(point.y())
                            .number(point.low())
                            .number(point.high())
                            .endRow());
          });
    }
  }

  /** Reads a saved report, refusing a folder whose files are not those that it was saved with. */
  public static Report load(Path folder) {
    Path file = folder.resolve(FILE);
    try {
      JsonNode json = new ObjectMapper().readTree(file.toFile());
      verifyChecksums(folder, json.required("checksums"));
      Function<JsonNode, Report.Table> table =
          one ->
              new Report.Table(
                  one.required("title").asText(),
                  one.required("labels").asInt(),
                  one.required("cells").valueStream().map(ReportFiles::texts).toList(),
                  texts(one.required("notes")));
      return new Report(
          json.required("title").asText(),
          texts(json.required("answer")),
          json.required("tables").valueStream().map(table).toList(),
          json.required("further").valueStream().map(table).toList(),
          json.required("figures").valueStream().map(figure -> chart(folder, figure)).toList(),
          texts(json.required("checks")),
          Migration.command(folder, json.required("command").asText()),
          texts(json.path("warnings")),
          json.path("sections").valueStream().map(table).toList());
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      throw new FolderException(
          file + " is missing or damaged. The command that made the folder will write it again.");
    }
  }

  private static void verifyChecksums(Path folder, JsonNode checksums) {
    for (Map.Entry<String, JsonNode> entry : checksums.properties()) {
      String name = entry.getKey();
      if (!checksum(saved(folder, name)).equals(entry.getValue().asText())) {
        throw new FolderException(
            folder.resolve(name)
                + " is damaged or has been changed. The command that made it will write it again.");
      }
    }
  }

  /** Writes each figure's SVG file, and report.html. */
  public static Path draw(Path folder, Report report) {
    return draw(folder, report, new Additions(List.of(), List.of(), warning -> {}));
  }

  /** Draws a report with its maps and estimates. It serves saelab itself, and may change. */
  public static Path draw(Path folder, Report report, Additions additions) {
    List<ReportHtml.Picture> pictures = new ArrayList<>();
    for (Chart chart : report.charts()) {
      try {
        pictures.add(new ReportHtml.Picture(chart, ChartSvg.of(chart)));
      } catch (RuntimeException | LinkageError e) {
        // A Java without its desktop libraries or fonts can draw no chart, but all the rest.
        additions
            .warnings()
            .accept("the figure " + chart.style().name() + " could not be drawn: " + e + ".");
      }
    }
    pictures.forEach(one -> saveSvg(folder, one.chart().style().name(), one.svg()));
    additions.maps().forEach(map -> saveSvg(folder, map.name(), MapSvg.file(map, report.title())));
    return savePage(folder, ReportHtml.of(report, pictures, additions));
  }

  /** Writes the report.html of an audit, which opens with its table. */
  public static Path drawCard(Path folder, Report report) {
    return savePage(folder, ReportHtml.ofCard(report));
  }

  private static Path savePage(Path folder, String html) {
    Path page = folder.resolve("report.html");
    AtomicFiles.text(page, out -> out.write(html));
    return page;
  }

  private static void saveSvg(Path folder, String name, String svg) {
    AtomicFiles.text(folder.resolve("figures").resolve(name + ".svg"), out -> out.write(svg));
  }

  /** Returns a file as it was saved, which may since have been set aside. */
  private static Path saved(Path folder, String name) {
    Path aside = folder.resolve(SET_ASIDE).resolve(name);
    return Files.exists(aside) ? aside : folder.resolve(name);
  }

  private static String dataFile(String name) {
    return "figures/" + name + ".csv";
  }

  private static Chart chart(Path folder, JsonNode json) {
    Chart chart =
        new Chart(
            new Chart.Style(
                json.required("name").asText(),
                json.required("title").asText(),
                Chart.Kind.valueOf(json.required("kind").asText()),
                json.required("x").asText(),
                json.required("y").asText(),
                texts(json.required("marks")),
                json.required("guide").asDouble(Double.NaN)
                    + (json.required("guide").isNull() ? Double.NaN : 0)));
    try (Reader in = Files.newBufferedReader(saved(folder, dataFile(chart.style().name())))) {
      org.apache.commons.csv.CSVFormat.DEFAULT.parse(in).stream()
          .skip(1)
          .forEach(
              row -> {
                IntFunction<String> text = column -> CsvWriter.unguarded(row.get(column));
                IntToDoubleFunction number =
                    column ->
                        row.get(column).isEmpty()
                            ? Double.NaN
                            : Double.parseDouble(row.get(column));
                chart.add(
                    new Chart.Point(
                        text.apply(0),
                        text.apply(1),
                        text.apply(2),
                        number.applyAsDouble(3),
                        number.applyAsDouble(4),
                        number.applyAsDouble(5),
                        number.applyAsDouble(6)));
              });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return chart.unthinned();
  }

  private static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }

  private static String checksum(Path file) {
    try (java.util.zip.CheckedInputStream in =
        new java.util.zip.CheckedInputStream(
            Files.newInputStream(file), new java.util.zip.CRC32C())) {
      in.transferTo(OutputStream.nullOutputStream());
      return Long.toHexString(in.getChecksum().getValue());
    } catch (IOException e) {
      throw new FolderException(
          file + " is missing or cannot be read. The command that made it will write it again.");
    }
  }
}
