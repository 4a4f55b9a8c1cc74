package org.saelab.reports.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.core.display.Chart;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.display.Format;
import org.saelab.reports.text.TableFormats;
import org.saelab.results.folder.FolderException;

class ReportFilesTest {
  private static final String MARKUP = "<b>50% & São Tomé</b>";
  private static final String ESCAPED = "&lt;b&gt;50% &amp; São Tomé&lt;/b&gt;";

  @TempDir Path folder;

  /** Returns a report with markup in every place that takes text. */
  private static Report report(Chart.Kind kind) {
    Chart chart = Chart.of("picture", MARKUP, kind, "x", MARKUP);
    for (int i = 1; i <= 8; i++) {
      chart.add(new Chart.Point("", "=1+1", MARKUP, i, i / 2.0, i / 4.0, i));
    }
    DisplayTable.Entry entry =
        DisplayTable.Entry.of(1.5, 0.1).beside(2).marked(DisplayTable.Mark.DIFFERS);
    DisplayTable table =
        new DisplayTable(
            "name",
            MARKUP,
            List.of(MARKUP),
            DisplayTable.Column.plain(List.of(MARKUP, "blank"), 1),
            List.of(
                new DisplayTable.Row(
                    List.of(MARKUP),
                    List.of(entry, DisplayTable.Entry.of(Double.NaN).in(Format.PERCENT)))),
            List.of(MARKUP));
    return new Report(
        MARKUP,
        List.of(MARKUP),
        List.of(table),
        List.of(table),
        List.of(chart),
        List.of(MARKUP),
        MARKUP,
        List.of(MARKUP),
        List.of(
            new Report.Section(
                MARKUP, List.of(MARKUP), List.of(new Report.Definition(MARKUP, MARKUP)))));
  }

  private static String page(String picture) {
    Report report = report(Chart.Kind.SCATTER);
    return ReportHtml.of(
        report,
        List.of(new ReportHtml.Picture(MARKUP, picture)),
        new Additions(List.of(), List.of(), warning -> {}));
  }

  @Test
  void savedReportIsReadBackAsItWas() {
    Report saved = report(Chart.Kind.SCATTER);
    ReportFiles.save(folder, saved);

    Report read = ReportFiles.load(folder);

    assertThat(read.with(saved.charts(), read.command())).isEqualTo(saved);
    assertThat(read.charts()).hasSize(1);
    assertThat(read.charts().get(0).style()).isEqualTo(saved.charts().get(0).style());
    assertThat(read.charts().get(0).points()).isEqualTo(saved.charts().get(0).points());
    assertThat(folder.resolve("figures/picture.csv"))
        .content(StandardCharsets.UTF_8)
        .contains(",'=1+1");
  }

  @ParameterizedTest
  @EnumSource(Chart.Kind.class)
  void everyKindOfChartIsDrawnWithItsTextEscaped(Chart.Kind kind) {
    ReportFiles.draw(folder, report(kind));
    assertThat(folder.resolve("figures/picture.svg"))
        .content(StandardCharsets.UTF_8)
        .contains("<svg", ESCAPED)
        .doesNotContain("<b>", "Exception");
  }

  @Test
  void pageEscapesAllTextAndMarksACellThatDiffers() {
    assertThat(page("<svg/>"))
        .contains(
            "<h1>" + ESCAPED,
            "<h3>" + ESCAPED,
            "<dt>" + ESCAPED,
            "Warnings</h2><ul><li>" + ESCAPED,
            "<pre>" + ESCAPED,
            "alt=\"" + ESCAPED,
            "<span class=\"differs\">(2.0)*",
            "default-src 'none'")
        .doesNotContain("<b>", "<svg");
  }

  @Test
  void cellsOfFormatOneArePrintedAsTheyWereSaved() throws IOException {
    List<String> cells =
        List.of("-1,234.50 ±0.10 (2.00)*", "7 ±1 (9)†", "0.3 ±0.1*", "(0.25)", "Inf", "");
    Files.writeString(
        folder.resolve(ReportFiles.FILE),
        """
        {"title": "t", "answer": [], "further": [], "figures": [], "checks": [], "command": "c",
         "checksums": {}, "tables": [{"title": "t", "labels": 0, "notes": [], "cells": [%1$s, %1$s]}]}
        """
            .formatted("[\"" + String.join("\", \"", cells) + "\"]"));

    DisplayTable table = ReportFiles.load(folder).tables().get(0);

    assertThat(table.rows().get(0).entries().get(0).value()).isEqualTo(-1234.5);
    assertThat(TableFormats.grid(table).get(1)).map(String::strip).isEqualTo(cells);
  }

  @Test
  void listingTooLongForThePageSaysWhereItStops() {
    DisplayTable.Row row = new DisplayTable.Row(List.of(MARKUP), List.of(DisplayTable.Entry.of(1)));
    DisplayTable table =
        new DisplayTable(
            "name",
            "Title",
            List.of("Domain"),
            List.of(DisplayTable.Column.plain("n", 0)),
            Collections.nCopies(50, row),
            List.of());
    String line = "<tr><td class=\"label\">" + ESCAPED + "</td><td>1</td></tr>\n";

    assertThat(TableHtml.listing(table, 3 * line.length()))
        .startsWith("<p>Only the first 3 rows are here.")
        .contains("<tbody>\n" + line.repeat(3) + "</tbody>");
  }

  @Test
  void figureTooLargeForThePageIsLeftToItsFile() {
    String page = page("x".repeat(5_000_000));
    assertThat(page)
        .hasSizeLessThan(100_000)
        .contains("The other figures are in the folder figures.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"report.json", "summary.csv", "figures/picture.csv"})
  void changedOrMissingFileIsNamed(String name) throws IOException {
    Files.writeString(folder.resolve("summary.csv"), "value\n1\n");
    ReportFiles.save(folder, report(Chart.Kind.SCATTER));
    Path file = folder.resolve(name);

    Files.writeString(file, "{x");
    assertThatThrownBy(() -> ReportFiles.load(folder))
        .isInstanceOf(FolderException.class)
        .hasMessageStartingWith(file.toString());
    Files.delete(file);
    assertThatThrownBy(() -> ReportFiles.load(folder))
        .isInstanceOf(FolderException.class)
        .hasMessageStartingWith(file.toString());
  }
}
