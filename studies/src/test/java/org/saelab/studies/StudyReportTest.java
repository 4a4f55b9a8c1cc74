package org.saelab.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saelab.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.estimators.Estimates;
import org.saelab.reports.page.Report;
import org.saelab.reports.page.ReportFiles;
import org.saelab.reports.text.TableFormats;
import org.saelab.studies.api.AreaEstimator;
import org.saelab.studies.api.Lab;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.report.StudyProse;
import org.saelab.studies.settings.Settings;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Prerequisites;
import org.saelab.testing.Programs;

/** What a study's report says that it found, how it describes itself, and its maps and workbook. */
class StudyReportTest {
  private static final String COMPARE_WORKBOOK =
      """
      import csv, openpyxl
      book = openpyxl.load_workbook('run/tables.xlsx')
      for sheet, file in (('summary', 'summary.csv'), ('accuracy', 'tables/accuracy.csv')):
          rows = list(book[sheet].values)[1:]
          saved = list(csv.reader(open('run/' + file)))[1:]
          assert len(rows) == len(saved) > 0
          labels = 5 if sheet == 'summary' else 2
          for cells, row in zip(rows, saved):
              assert list(cells[:labels]) == [text.lstrip("'") for text in row[:labels]], row
              numbers = [cell for cell in cells[labels:] if cell is not None]
              assert numbers == [float(text) for text in row[labels:] if text], row
      print([cell.value for cell in book['accuracy'][1]][:6], book.sheetnames[-1])
      """;

  @TempDir Path folder;

  /** Returns the direct estimate with an error of its own, and intervals for some variance. */
  private static AreaEstimator noisy(double sd, double claimedVariance) {
    return (areas, sample, random) -> {
      double[] values = areas.values("estimate");
      double[] mses = new double[values.length];
      for (int d = 0; d < values.length; d++) {
        values[d] += random.nextBoolean() ? sd : -sd;
        mses[d] = claimedVariance;
      }
      return Estimates.normal(values, mses);
    };
  }

  /** The direct estimates have the variance 1. */
  private RunRequest areas() {
    return RunRequest.of("custom")
        .set("generator", "area-level")
        .estimators(List.of("direct"))
        .replicates(40)
        .report(false)
        .out(folder.resolve("run"));
  }

  private static Report reportOf(RunRequest request) {
    return ReportFiles.load(Lab.run(request).folder());
  }

  @Test
  void findingsNameAWinnerAndTheIntervalsThatFail() {
    Report report =
        reportOf(
            areas()
                .estimators(List.of("direct", "fh-eblup"))
                .addEstimator("narrow", noisy(1, 0.2))
                .addEstimator("wide", noisy(1, 3.5)));

    assertThat(report.answer().get(0))
        .matches("Over 40 replicates, fh-eblup \\(0\\.7\\d+ ±\\S+\\) has the lowest RMSE .*")
        .contains("The next is direct (");
    assertThat(report.answer().get(1))
        .matches(".*beaten by fh-eblup \\(0\\.7.* It beats narrow \\(1\\.4.* and wide \\(1\\.4.*");
    assertThat(report.answer().get(2))
        .matches(
            ".*narrow \\(\\S+ ±\\S+\\) cover too rarely.* wide \\(\\S+ ±\\S+\\) cover too often.*");
  }

  @Test
  void coverageOfOnlySomeEstimatesIsNotJudgedAndItsTableSaysSo() {
    AreaEstimator halfWithout =
        (areas, sample, random) -> {
          double[] mses = new double[areas.rows()];
          Arrays.setAll(mses, d -> d % 2 == 0 ? 1.7 : Double.NaN);
          return Estimates.normal(areas.values("estimate"), mses);
        };
    Report report = reportOf(areas().addEstimator("half", halfWithout));

    assertThat(report.answer().get(2))
        .containsPattern("half \\(0\\.9\\S+ ±\\S+, 50% of rows left out\\) cannot be judged")
        .doesNotContain("too often");
    List<List<String>> cells = TableFormats.grid(report.tables().get(0));
    int column = cells.get(0).indexOf("no interval");
    assertThat(cells).anyMatch(row -> row.contains("half") && row.get(column).startsWith("0.500"));
  }

  @Test
  void noWinnerIsNamedBetweenEqualsOrFromOneReplicate() {
    Report equals = reportOf(areas().addEstimator("same", noisy(0, 1)));
    Report once =
        reportOf(areas().addEstimator("bad", noisy(9, 1)).replicates(1).out(folder.resolve("1")));

    assertThat(equals.answer().get(0)).contains("shared by direct", "equivalent within 1%");
    assertThat(once.answer().get(0)).contains("too close to call between direct");
    for (Report report : List.of(equals, once)) {
      assertThat(String.join(" ", report.answer())).doesNotContain("has the lowest", "beat");
    }
  }

  @Test
  void gridIsToldInWordsAndItsCsvKeepsTheKeys() throws IOException {
    Report report =
        reportOf(
            areas()
                .addEstimator("bad", noisy(2, 1))
                .grid("error_sd", List.of("1", "2", "3", "4"))
                .replicates(20));

    assertThat(report.answer().get(0)).contains("with error_sd = 1,", "is direct in 4.");
    assertThat(report.sections())
        .extracting(Report.Section::title)
        .containsExactly("Aims", "Data generation", "Targets", "Methods", "Measures");
    assertThat(report.sections().get(1).paragraphs().get(0)).contains("θ + 1 or 2 or 3 or 4 e");
    assertThat(report.tables().get(0).headers())
        .contains("RMSE", "interval length", "relative bias of the estimated MSE");
    assertThat(folder.resolve("run/tables/accuracy-error_sd1.csv"))
        .content()
        .contains("mse_relative_bias");
  }

  @Test
  void everyBuiltInStudyHasItsOwnParagraphs() {
    for (StudyDefinition study : Studies.definitions()) {
      Settings settings = Settings.of(study.settings());
      StudyProse prose = new StudyProse(study.name(), "", settings.texts());
      assertThat(List.of(prose.aims(), prose.data()))
          .as(study.name())
          .allMatch(text -> text.length() > 80 && !text.contains("{"));
    }
  }

  @Test
  void anotherReaderFindsTheValuesOfTheTablesInTheWorkbook() throws Exception {
    String python = Prerequisites.pythonWith("openpyxl");
    Lab.run(areas().addEstimator("=1+1", noisy(1, 1)));

    assertThat(Programs.output(folder, python, "-c", COMPARE_WORKBOOK))
        .contains("'bias', 'bias, Monte Carlo error', 'RMSE', 'RMSE, Monte Carlo error'] About");
  }

  /** Every unit is sampled, so an estimator that is off by d in domain d has the RMSE d there. */
  @Test
  void censusMapsEachEstimatorsRmseAndAMapCanBeAddedLater() throws IOException {
    StringBuilder census = new StringBuilder("area,y\n");
    StringJoiner features = new StringJoiner(",", "{\"features\":[", "]}");
    for (int d = 1; d <= 4; d++) {
      census.append("a%s,1\na%s,%s\n".formatted(d, d, d + 1));
      features.add(
          String.format(
              Locale.ROOT,
              "{\"properties\":{\"id\":\"a%s\"},\"geometry\":{\"type\":\"Polygon\","
                  + "\"coordinates\":[[[%s,0],[%s,0],[%s,1]]]}}",
              d,
              d,
              d + 1,
              d));
    }
    Fixtures.write(folder.resolve("census.csv"), census.toString());
    Fixtures.write(folder.resolve("areas.json"), features.toString());
    String study =
        """
        population: {file: census.csv, domain: area, y: y}
        design: {name: per-domain, n: 2}
        estimators: [direct]
        replicates: 3
        """;
    AreaEstimator off =
        (areas, sample, random) -> {
          double[] values = areas.values("estimate");
          for (int d = 0; d < values.length; d++) {
            values[d] += d + 1;
          }
          return Estimates.of(values);
        };
    Path run = folder.resolve("run");
    for (String more : List.of("", "map: areas.json\nmap_key: id\n")) {
      Path file = Fixtures.write(folder.resolve("study.yaml"), study + more);
      Lab.run(RunRequest.fromFile(file).addEstimator("off/by d", off).out(run));
    }

    assertThat(run.resolve("figures/map-rmse-off-by-d.svg"))
        .content()
        .contains("RMSE of off/by d for y", "<title>a1: 1.000 ±0.000", "<title>a4: 4.000 ±0.000");
    assertThat(Files.readString(run.resolve("report.html")).split("class=\"map\"", -1)).hasSize(3);
    RunRequest wrongKey =
        RunRequest.fromFile(folder.resolve("study.yaml")).mapKey("code").out(folder.resolve("no"));
    assertRefused(() -> Lab.run(wrongKey), "no property 'code'", "Its properties are id");
    assertThat(folder.resolve("no")).doesNotExist();
  }
}
