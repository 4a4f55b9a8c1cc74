package org.saelab.studies.internal.publish;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.saelab.results.folder.FolderException;
import org.saelab.results.internal.map.Shapes;
import org.saelab.results.internal.page.Additions;
import org.saelab.results.internal.text.TextTable;
import org.saelab.results.internal.workbook.WorkbookWriter;
import org.saelab.results.report.Report;
import org.saelab.results.report.ReportFiles;

/**
 * Publishes a fit from its folder alone, so that what is drawn later is what would have been drawn
 * at once, and shows exactly the values of estimates.csv.
 */
public final class FitPage {
  /** The key in run.json of the highest CV of a reliable estimate. */
  public static final String CV_THRESHOLD = "cv_threshold";

  private FitPage() {}

  /** Writes the workbook, the tables, the figures and report.html, which it returns. */
  public static Path draw(Path folder, Consumer<String> warnings) {
    Report saved = ReportFiles.load(folder);
    Optional<Shapes> shapes = Shapes.load(folder);
    JsonNode run = description(folder);
    EstimateRows rows = new EstimateRows(SavedTables.read(folder.resolve("estimates.csv")));
    Reliability reliability =
        new Reliability(rows, run.path(CV_THRESHOLD).asDouble(Reliability.USUAL_THRESHOLD));
    TextTable listing = EstimateListing.of(reliability);
    TextTable counts = reliability.table();
    TextTable diagnostics = DiagnosticsTable.of(rows);
    List<Report.Table> tables = new ArrayList<>(List.of(table(counts), table(diagnostics)));
    tables.addAll(saved.tables());
    Report report =
        new Report(
            saved.title(),
            saved.answer(),
            tables,
            saved.further(),
            saved.charts(),
            saved.checks(),
            saved.command(),
            warningsOf(saved, run),
            saved.sections());

    if (rows.sheet.rows() > WorkbookWriter.MOST_ROWS) {
      warnings.accept("there are more rows than a spreadsheet holds, so no workbook is written.");
    } else {
      Publishing.attempt(
          EstimatesWorkbook.FILE,
          folder,
          warnings,
          () -> EstimatesWorkbook.write(folder, reliability, report));
    }
    Publishing.typeset(folder, "estimates", listing);
    Publishing.typeset(folder, "reliability", counts);
    Publishing.typeset(folder, "diagnostics", diagnostics);
    for (Report.Table own : saved.tables()) {
      Publishing.typeset(
          folder, own.title().startsWith("Parameters") ? "parameters" : "flagged", own);
    }
    return ReportFiles.draw(
        folder,
        report,
        new Additions(
            shapes.map(areas -> new EstimateMaps(reliability, areas).all()).orElse(List.of()),
            Optional.of(listing),
            warnings));
  }

  /** A report of release 0.1.0 has no warnings of its own. */
  private static List<String> warningsOf(Report saved, JsonNode run) {
    return saved.warnings().isEmpty()
        ? run.path("warnings").valueStream().map(JsonNode::asText).toList()
        : saved.warnings();
  }

  private static Report.Table table(TextTable text) {
    return new Report.Table(text.title(), text.labels(), text.cells(), text.notes());
  }

  private static JsonNode description(Path folder) {
    Path file = folder.resolve("run.json");
    try {
      return new ObjectMapper().readTree(file.toFile());
    } catch (IOException e) {
      throw new FolderException(file + " is damaged.");
    }
  }
}
