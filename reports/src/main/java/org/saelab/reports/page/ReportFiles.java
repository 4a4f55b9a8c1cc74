package org.saelab.reports.page;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.saelab.core.display.Chart;
import org.saelab.core.display.DisplayTable;
import org.saelab.reports.SavedTables;
import org.saelab.reports.figure.ChartSvg;
import org.saelab.reports.map.MapSvg;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.FolderException;
import org.saelab.results.folder.Json;
import org.saelab.results.folder.Migration;
import org.saelab.results.table.Sheet;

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

  /** Keeps every digit, so that a figure that is drawn again is rounded just as it first was. */
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .withConfigOverride(
              DisplayTable.Entry.class,
              entry -> entry.setFormat(JsonFormat.Value.forShape(JsonFormat.Shape.ARRAY)))
          .build();

  /**
   * The content of report.json.
   *
   * @param report without its charts, whose points are in CSV files
   * @param checksums by the names of files within the folder
   */
  record Saved(Report report, List<Chart.Style> figures, Map<String, String> checksums) {}

  private ReportFiles() {}

  /** Saves a report in place of the folder's last, whose page and figures are deleted. */
  public static void save(Path folder, Report report) {
    StaleFiles.deleteReport(folder);
    saveFigures(folder, report.charts());
    List<Chart.Style> figures = report.charts().stream().map(Chart::style).toList();
    List<String> files = new ArrayList<>(RESULTS);
    files.removeIf(name -> !Files.exists(folder.resolve(name)));
    figures.forEach(style -> files.add(dataFile(style)));
    Map<String, String> checksums = new TreeMap<>();
    files.forEach(name -> checksums.put(name, checksum(folder.resolve(name))));
    Saved saved = new Saved(report.with(List.of(), report.command()), figures, checksums);
    AtomicFiles.text(
        folder.resolve(FILE),
        out -> out.write(MAPPER.writer(Json.LAYOUT).writeValueAsString(saved) + "\n"));
  }

  /** Writes the data of each figure. */
  public static void saveFigures(Path folder, List<Chart> charts) {
    for (Chart chart : charts) {
      List<Chart.Point> points = chart.points();
      Sheet sheet =
          new Sheet(points.size())
              .text("panel", i -> points.get(i).panel())
              .text("series", i -> points.get(i).series())
              .text("label", i -> points.get(i).label())
              .number("x", i -> points.get(i).x())
              .number("y", i -> points.get(i).y())
              .number("low", i -> points.get(i).low())
              .number("high", i -> points.get(i).high());
      AtomicFiles.csv(folder.resolve(dataFile(chart.style())), sheet);
    }
  }

  /** Reads a saved report, refusing a folder whose files are not those that it was saved with. */
  public static Report load(Path folder) {
    Path file = folder.resolve(FILE);
    try {
      ObjectNode json = MAPPER.readerFor(ObjectNode.class).readValue(file.toFile());

      Saved saved =
          json.has("report")
              ? MAPPER.treeToValue(json, Saved.class)
              : FormatOneReport.migrate(json, MAPPER);
      saved.checksums().forEach((name, checksum) -> verify(folder, name, checksum));
      return saved
          .report()
          .with(
              saved.figures().stream().map(style -> chart(folder, style)).toList(),
              Migration.command(folder, saved.report().command()));
    } catch (IOException
        | UncheckedIOException
        | IllegalArgumentException
        | IndexOutOfBoundsException e) {
      throw new FolderException(
          file + " is missing or damaged. The command that made the folder will write it again.");
    }
  }

  private static void verify(Path folder, String name, String checksum) {
    if (!checksum(saved(folder, name)).equals(checksum)) {
      throw new FolderException(
          folder.resolve(name)
              + " is damaged or has been changed. The command that made it will write it again.");
    }
  }

  /** Writes each figure's SVG file, and report.html. */
  public static Path draw(Path folder, Report report) {
    return draw(folder, report, new Additions(List.of(), List.of(), warning -> {}));
  }

  /** Draws a report with its maps and estimates. */
  public static Path draw(Path folder, Report report, Additions additions) {
    List<ReportHtml.Picture> pictures = new ArrayList<>();
    for (Chart chart : report.charts()) {
      String svg;
      try {
        svg = ChartSvg.of(chart);
      } catch (RuntimeException | LinkageError e) {
        // A Java without its desktop libraries or fonts can draw no chart, but all the rest.
        additions
            .warnings()
            .accept("the figure " + chart.style().name() + " could not be drawn: " + e + ".");
        continue;
      }
      saveSvg(folder, chart.style().name(), svg);
      pictures.add(new ReportHtml.Picture(chart.style().title(), svg));
    }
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

  private static String dataFile(Chart.Style style) {
    return "figures/" + style.name() + ".csv";
  }

  private static Chart chart(Path folder, Chart.Style style) {
    Sheet sheet = SavedTables.read(saved(folder, dataFile(style)));
    double[] x = sheet.values("x");
    double[] y = sheet.values("y");
    double[] low = sheet.values("low");
    double[] high = sheet.values("high");
    Chart chart = new Chart(style);
    for (int i = 0; i < sheet.rows(); i++) {
      chart.add(
          new Chart.Point(
              sheet.cell(i, "panel"),
              sheet.cell(i, "series"),
              sheet.cell(i, "label"),
              x[i],
              y[i],
              low[i],
              high[i]));
    }
    return chart.unthinned();
  }

  private static String checksum(Path file) {
    try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
      in.transferTo(OutputStream.nullOutputStream());
      return Long.toHexString(in.getChecksum().getValue());
    } catch (IOException e) {
      throw new FolderException(
          file + " is missing or cannot be read. The command that made it will write it again.");
    }
  }
}
