package org.saelab.analysis.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.analysis.JobCall;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** Where the command direct departs from the textbook. */
class DirectDefaultsTest {
  @TempDir Path folder;
  private int calls;

  private List<Map<String, String>> direct(Path file, String options) {
    Path out = folder.resolve("direct" + calls++);
    JobCall.ok("direct {} --out {} " + options, file, out);
    return Rows.read(out.resolve("estimates.csv"));
  }

  private Path file(String text) {
    return Fixtures.write(folder.resolve("survey.csv"), text);
  }

  private static List<String> column(List<Map<String, String>> rows, String header) {
    return rows.stream().map(row -> row.get(header)).toList();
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
    assertThat(Rows.number(row, "upper_y")).isCloseTo(3 + 4.302653 * se, within(1e-5));
    assertThat(Rows.number(row, "lower_poor")).isBetween(0.0, 1 / 3.0);
    assertThat(Rows.number(direct(file, options + " --set textbook=yes").get(0), "upper_y"))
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

    assertThat(Rows.number(rows.get(5), "se")).isCloseTo(Math.sqrt(0.25 / 20), withinPercentage(5));
    assertThat(Rows.number(rows.get(0), "se")).isBetween(0.02, Rows.number(rows.get(1), "se"));
    assertThat(column(rows, "smoothed")).containsOnly("true");
  }

  /** Equal weights within a domain have the design effect 1, however they are scaled. */
  @Test
  void weightsThatCountNoPopulationAreComparedWithReplacement() {
    Path file = file("domain,y,w\na,1,0.9\na,2,0.9\na,6,0.9\nb,1,1.4\nb,5,1.4\nb,3,1.4\n");

    for (Map<String, String> row :
        direct(file, "--y y --weight w --domain domain --strata domain --statistic mean")) {
      assertThat(Rows.number(row, "deff")).isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void replicatesThatAreNoHalfSamplesMustBeNamed() {
    Path file =
        file("y,w,r1,r2,r3,r4\n1,100,100,29,171,100\n4,100,100,171,29,100\n2,100,29,100,100,171\n");
    String options = "--y y --weight w --statistic mean --replicate-weights r*";

    JobCall.of("direct {} --out {} " + options, file, folder.resolve("out"))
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

    double linearised = Rows.number(direct(file, options).get(0), "se");
    double jackknifed = Rows.number(direct(file, options + " --set textbook=yes").get(0), "se");

    assertThat(linearised).isCloseTo(jackknifed, withinPercentage(1)).isNotEqualTo(jackknifed);
  }
}
