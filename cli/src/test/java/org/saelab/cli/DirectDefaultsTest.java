package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the command direct departs from the textbook, and where it agrees with a study. */
class DirectDefaultsTest {
  private static final String STUDY =
      "run custom --set generator=nested-error --set scale=log --set domains=6 --set units=60"
          + " --estimators direct --threads 1 --no-report --out {} ";

  @TempDir Path folder;
  private int calls;

  private List<Map<String, String>> direct(Path file, String options) {
    Path out = folder.resolve("direct" + calls++);
    Cli.ok("direct {} --out {} " + options, file, out);
    return Cli.rows(out.resolve("estimates.csv"));
  }

  private Path file(String text) {
    return Cli.write(folder.resolve("survey.csv"), text);
  }

  private static List<String> column(List<Map<String, String>> rows, String header) {
    return rows.stream().map(row -> row.get(header)).toList();
  }

  /** The domains cut across the one stratum, so that their variances have an inflation. */
  @ParameterizedTest
  @CsvSource({
    "mean, mean",
    "total, total",
    "headcount, headcount --set line=1.5",
    "poverty_gap, poverty_gap --set line=1.5",
    "gini, gini",
    "q50, quantile"
  })
  void aStudysDirectIsTheCommandOnItsSample(String target, String statistic) {
    Path run = folder.resolve("run");
    Cli.ok(
        STUDY
            + "--set design=srs --set n=120 --set line=1.5 --set targets={} --replicates 1"
            + " --save-estimates --export-replicate 1",
        run,
        target);

    List<Map<String, String>> ofCommand =
        direct(
            run.resolve("replicate-1/sample.csv"),
            "--y y --weight weight --domain domain --derive N=360 --fpc N --statistic "
                + statistic);

    List<Map<String, String>> scored = Cli.rows(run.resolve("estimates.csv"));
    List<Map<String, String>> areas = Cli.rows(run.resolve("replicate-1/areas.csv"));
    assertThat(ofCommand).hasSize(6);
    for (Map<String, String> row : ofCommand) {
      for (String column : List.of("estimate", "lower", "upper", "variance", "df")) {
        Map<String, String> ofStudy =
            Cli.matching(column.matches("variance|df") ? areas : scored, row);
        assertThat(Cli.number(row, column))
            .as(column)
            .isCloseTo(Cli.number(ofStudy, column), within(1e-7));
      }
      assertThat(Cli.number(row, "upper")).isPositive();
    }
  }

  @Test
  void aStudyRefusesALonePsuUnlessItHasARule() {
    String lone = STUDY + "--set design=per-domain --set n=1 --replicates 2 ";

    Cli.call(lone, folder.resolve("refused")).isRefused("only one PSU", "lone_psu");
    Cli.ok(lone + "--set lone_psu=adjust", folder.resolve("adjusted"));
    Cli.ok(lone + "--set textbook=yes", folder.resolve("textbook"));
  }

  @Test
  void aStudyScoresADomainThatIsTakenWholeAsExact() {
    Path run = folder.resolve("run");
    Cli.ok(
        STUDY.replace("--estimators direct", "--estimators direct,greg")
            + "--set design=per-domain --set n=60 --replicates 3",
        run);

    List<Map<String, String>> all =
        Cli.rows(run.resolve("summary.csv")).stream()
            .filter(
                row ->
                    row.get("group").equals("all") && row.get("measure").matches("coverage|length"))
            .toList();
    assertThat(column(all, "value")).containsExactly("1", "0", "1", "0");
  }

  @Test
  void onlyADomainThatWasEnumeratedIsExact() {
    Path file =
        file(
            """
            domain,stratum,y,w,N
            agrees,a,5,10,20
            agrees,a,5,10,20
            cut,b,1,1,3
            cut,b,2,1,3
            mixed,b,3,1,3
            mixed,c,4,5,10
            mixed,c,9,5,10
            partial,d,,1,3
            partial,d,1,1,3
            partial,d,2,1,3
            whole,e,1,1,2
            whole,e,4,1,2
            """);
    String options =
        "--y y --weight w --domain domain --strata stratum --fpc N --missing drop --statistic ";

    List<Map<String, String>> rows = direct(file, options + "mean");

    assertThat(column(rows, "exact")).containsExactly("false", "false", "false", "false", "true");
    assertThat(rows.get(0)).containsEntry("variance", "");
    assertThat(rows.get(2)).as("a certainty adds no degree of freedom").containsEntry("df", "1");
    assertThat(rows.get(4))
        .containsAllEntriesOf(Map.of("variance", "0", "note", "", "lower", "2.5", "upper", "2.5"));
    assertThat(direct(file, options + "quantile").get(4)).containsEntry("estimate", "2.5");
    assertThat(direct(file, options + "mean --set direct.textbook=yes").get(4))
        .containsEntry("variance", "");
  }

  @Test
  void aCertaintyBesideSampledUnitsIsNotExact() {
    Path file = file("domain,y,p\nbig,9,1\nbig,8,1\nsmall,1,0.1\nsmall,2,0.1\n");

    assertThat(
            column(
                direct(file, "--y y --probability p --domain domain --statistic total"), "exact"))
        .containsExactly("false", "false");
  }

  @Test
  void intervalsAreStudentsAndTheTextbooksAreNormal() {
    Path file = file("y,poor,w\n1,0,10\n2,1,10\n6,0,10\n");
    String options = "--y y,poor --weight w --statistic mean";
    double se = Math.sqrt(7 / 3.0);

    Map<String, String> row = direct(file, options).get(0);

    assertThat(row)
        .containsAllEntriesOf(
            Map.of(
                "df",
                "2",
                "inflation",
                "1",
                "smoothed",
                "false",
                "statistic_y",
                "mean",
                "statistic_poor",
                "proportion"));
    assertThat(Cli.number(row, "upper_y")).isCloseTo(3 + 4.302653 * se, within(1e-5));
    assertThat(Cli.number(row, "lower_poor")).isBetween(0.0, 1 / 3.0);
    assertThat(Cli.number(direct(file, options + " --set textbook=yes").get(0), "upper_y"))
        .isCloseTo(3 + 1.959964 * se, within(1e-5));
  }

  /** Districts of 20 have 0, 2, ..., 12 poor, so the sd of a rate of 0.5 is 0.11. */
  @ParameterizedTest
  @ValueSource(strings = {"", "--smooth-plain"})
  void ratesAreSmoothedAsBinomial(String option) {
    StringBuilder text = new StringBuilder("state,district,w,poor\n");
    for (int unit = 0; unit < 140; unit++) {
      text.append("A,")
          .append(unit / 20)
          .append(",50,")
          .append(unit % 20 < unit / 20 * 2 ? 1 : 0)
          .append('\n');
    }

    List<Map<String, String>> rows =
        direct(
            file(text.toString()),
            "--y poor --weight w --statistic proportion --domain district --strata district"
                + " --smooth-by state "
                + option);

    assertThat(Cli.number(rows.get(5), "se")).isCloseTo(Math.sqrt(0.25 / 20), withinPercentage(5));
    assertThat(Cli.number(rows.get(0), "se")).isBetween(0.02, Cli.number(rows.get(1), "se"));
    assertThat(column(rows, "smoothed")).containsOnly("true");
  }

  /** Equal weights within a domain have the design effect 1, however they are scaled. */
  @Test
  void weightsThatCountNoPopulationAreComparedWithReplacement() {
    Path file = file("domain,y,w\na,1,0.9\na,2,0.9\na,6,0.9\nb,1,1.4\nb,5,1.4\nb,3,1.4\n");

    for (Map<String, String> row :
        direct(file, "--y y --weight w --domain domain --strata domain --statistic mean")) {
      assertThat(Cli.number(row, "deff")).isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void replicatesThatAreNoHalfSamplesMustBeNamed() {
    Path file =
        file("y,w,r1,r2,r3,r4\n1,100,100,29,171,100\n4,100,100,171,29,100\n2,100,29,100,100,171\n");
    String options = "--y y --weight w --statistic mean --replicate-weights r*";

    Cli.call("direct {} --out {} " + options, file, folder.resolve("out"))
        .isRefused("--variance sdr", "--fay");
    assertThat(direct(file, options + " --variance sdr").get(0)).containsEntry("df", "2");
    assertThat(direct(file, options + " --set textbook=yes")).hasSize(1);
  }

  /** A domain past 500 units is linearised, and one of 500 is jackknifed. */
  @Test
  void theTwoVariancesOfAGiniIndexAgreeInALargeDomain() {
    StringBuilder text = new StringBuilder("y,w\n");
    for (int unit = 0; unit < 600; unit++) {
      text.append(1 + unit * unit % 97).append(',').append(10 + unit % 7).append('\n');
    }
    Path file = file(text.toString());
    String options = "--y y --weight w --statistic gini";

    double linearised = Cli.number(direct(file, options).get(0), "se");
    double jackknifed = Cli.number(direct(file, options + " --set textbook=yes").get(0), "se");

    assertThat(linearised).isCloseTo(jackknifed, withinPercentage(1)).isNotEqualTo(jackknifed);
  }
}
