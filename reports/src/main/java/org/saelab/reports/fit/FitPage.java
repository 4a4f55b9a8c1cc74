package org.saelab.reports.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.saelab.core.display.Chart;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.text.ShellWords;
import org.saelab.reports.Publishing;
import org.saelab.reports.map.Choropleth;
import org.saelab.reports.map.Shapes;
import org.saelab.reports.page.Additions;
import org.saelab.reports.page.Report;
import org.saelab.reports.page.ReportFiles;
import org.saelab.reports.page.StaleFiles;
import org.saelab.reports.text.TableFormats;
import org.saelab.reports.workbook.WorkbookWriter;

/**
 * Publishes a fit from its folder alone, so that what is drawn later is what would have been drawn
 * at once, and shows exactly the values of its CSV files.
 */
public final class FitPage {
  /** The key in run.json of the highest CV of a reliable estimate. */
  public static final String CV_THRESHOLD = "cv_threshold";

  /** The key in run.json of those warnings that need no action. */
  public static final String NOTICES = "notices";

  /** Of the figures that a method saves, these hold no domain's estimate or standard error. */
  private static final Set<String> WITHOUT_ESTIMATES = Set.of("normal-plots", "shrinkage");

  private final Path folder;
  private final Consumer<String> warnings;
  private final Report saved;
  private final FitDescription run;
  private final Publication publication;
  private final PublishedFit fit;

  private FitPage(Path folder, UnaryOperator<Publication> change, Consumer<String> warnings) {
    this.folder = folder;
    this.warnings = warnings;
    saved = ReportFiles.load(folder);
    run = FitDescription.read(folder);
    publication = change.apply(run.publication());
    fit = PublishedFit.read(folder, publication, run.cvThreshold());
  }

  /** Saves the part of a report that needs the fit itself. */
  public static void save(Path folder, Report report) {
    ReportFiles.save(folder, report);
  }

  /** Deletes what was published of an earlier fit, before another writes to its folder. */
  public static void forget(Path folder) {
    DrawnFiles.deleteSetAside(folder);
    DrawnFiles.clear(folder, List.of(), /* altersFigures= */ false, /* hidesTables= */ false);
    StaleFiles.deleteReport(folder);
    StaleFiles.delete(folder, "{draws.csv," + Shapes.FILE + "}");
    StaleFiles.delete(folder.resolve("logs"), "*.log");
  }

  /** Writes the data of the figures of the estimates, for a fit whose page is not drawn. */
  public static void saveFigures(Path folder, EstimateRows rows, List<String> command) {
    ReportFiles.saveFigures(folder, EstimateCharts.of(rows, Publication.PLAIN, command));
  }

  /** Removes an earlier drawing, and all else that could show a suppressed estimate. */
  public static void withhold(Path folder) {
    DrawnFiles.clear(
        folder,
        ReportFiles.load(folder).charts(),
        /* altersFigures= */ true,
        /* hidesTables= */ true);
  }

  /**
   * Writes the workbook, the tables, the figures and report.html, which it returns.
   *
   * @param change turns the folder's publication into the one to draw, which it then keeps
   */
  public static Path draw(
      Path folder, UnaryOperator<Publication> change, Consumer<String> warnings) {
    return new FitPage(folder, change, warnings).draw();
  }

  private Path draw() {
    Optional<Shapes> shapes = Shapes.load(folder);
    warnOfUnusedOptions(shapes.isPresent());
    List<Choropleth> maps =
        shapes
            .map(areas -> new EstimateMaps(fit, areas, ColourBreaks.of(fit, warnings)).all())
            .orElse(List.of());
    List<DisplayTable> listings = listings();
    Report report = report();

    DrawnFiles.clear(folder, saved.charts(), !isAsSaved(), fit.hidesEstimates());
    if (!publication.equals(run.publication())) {
      run.remember(publication);
    }
    if (Math.max(fit.estimates().sheet.rows(), fit.changes().sheet.rows())
        > WorkbookWriter.MOST_ROWS) {
      warnings.accept("there are more rows than a spreadsheet holds, so no workbook is written.");
    } else {
      Publishing.attempt(
          EstimatesWorkbook.FILE,
          folder,
          warnings,
          () -> EstimatesWorkbook.write(folder, fit, report));
    }
    listings.forEach(listing -> TableFormats.typeset(folder, listing));
    report.tables().forEach(table -> TableFormats.typeset(folder, table));
    ReportFiles.saveFigures(
        folder, report.charts().stream().filter(chart -> !isSavedInPlace(chart)).toList());
    if (fit.hidesEstimates()) {
      new FitSentences(fit).suppression().ifPresent(warnings);
    }
    return ReportFiles.draw(folder, report, new Additions(maps, listings, warnings));
  }

  /** Tells whether the saved figures and tables can be shown just as they are. */
  private boolean isAsSaved() {
    return !fit.estimates().hasPercentages()
        && !fit.hidesEstimates()
        && publication.label().isEmpty();
  }

  private boolean isSavedInPlace(Chart chart) {
    return isAsSaved() && saved.charts().contains(chart);
  }

  private void warnOfUnusedOptions(boolean hasMap) {
    if (publication.percent() && !fit.estimates().hasPercentages()) {
      warnings.accept("--percent has no effect, as the estimates are not shares from 0 to 1.");
    }
    if (!publication.breaks().isEmpty() && !hasMap) {
      warnings.accept("--breaks has no effect, as the fit was given no --map.");
    }
  }

  private Report report() {
    FitSentences sentences = new FitSentences(fit);
    List<String> answer = new ArrayList<>(sentences.headlines());
    sentences.suppression().ifPresent(answer::add);
    answer.addAll(saved.answer());
    return new Report(
        run.hasTitle() ? saved.title() : publication.labelled(saved.title()),
        answer,
        tables(),
        fit.hidesEstimates() ? List.of() : saved.further(),
        charts(),
        saved.checks(),
        (saved.command() + " " + ShellWords.join(publication.flags())).strip(),
        run.warnings(saved),
        saved.sections());
  }

  /** Returns the long tables, which readers can search. */
  private List<DisplayTable> listings() {
    List<DisplayTable> listings = new ArrayList<>();
    if (fit.aggregates().sheet.rows() > 0) {
      listings.add(EstimateListing.ofAggregates(fit));
    }
    listings.add(EstimateListing.ofEstimates(fit));
    if (fit.changes().sheet.rows() > 0) {
      listings.add(EstimateListing.ofChanges(fit));
    }
    return listings;
  }

  /** Returns the short tables. Earlier releases saved that of the flagged domains too. */
  private List<DisplayTable> tables() {
    List<DisplayTable> tables =
        new ArrayList<>(List.of(fit.whole().table(), DiagnosticsTable.of(fit.whole().rows())));
    saved.tables().stream()
        .filter(own -> isAsSaved() || own.name().equals("parameters"))
        .forEach(tables::add);
    DisplayTable flagged = EstimateListing.ofFlagged(fit);
    if (!flagged.rows().isEmpty()
        && tables.stream().noneMatch(one -> one.name().equals(flagged.name()))) {
      tables.add(flagged);
    }
    return tables;
  }

  /** Earlier releases saved the figures of the estimates too. */
  private List<Chart> charts() {
    Map<String, Chart> charts = new LinkedHashMap<>();
    EstimateCharts.of(fit.estimates(), publication, run.command())
        .forEach(chart -> charts.put(chart.style().name(), chart));
    for (Chart own : saved.charts()) {
      String name = own.style().name();
      if (isAsSaved() || WITHOUT_ESTIMATES.contains(name)) {
        charts.put(name, own);
      } else if (!fit.hidesEstimates() && !EstimateCharts.NAMES.contains(name)) {
        charts.put(name, fit.estimates().isAllInPercent() ? inPercent(own) : own);
      }
    }
    return List.copyOf(charts.values());
  }

  private static Chart inPercent(Chart saved) {
    return switch (saved.style().name()) {
      case "traces" -> saved.inPercent(/* alongX= */ false);
      case "variances" -> saved.inPercent(/* alongX= */ true);
      default -> saved;
    };
  }
}
