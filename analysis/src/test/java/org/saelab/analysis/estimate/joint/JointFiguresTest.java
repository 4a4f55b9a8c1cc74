package org.saelab.analysis.estimate.joint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.saelab.testing.Refusals.assertRefused;
import static org.saelab.testing.Rows.number;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.studies.fit.FitRequest;
import org.saelab.tables.TableSteps;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** The method direct has independent errors, so that every figure has a closed form. */
class JointFiguresTest {
  /** Four times the relative error of an sd from 4,000 draws. */
  private static final double PERCENT = 4.5;

  private static final String PANEL =
      """
      domain,period,region,units,estimate,se
      a,2021,north,100,14,3
      a,2020,north,100,10,4
      b,2020,north,300,20,2
      b,2021,north,300,30,2
      c,2020,south,400,40,1
      c,2021,south,400,40,1
      """;

  private static final String RATES =
      """
      domain,region,units,estimate,variance,n
      a,north,100,0.1,0.0045,20
      b,north,100,0.3,0.0105,20
      c,north,100,0.9,0.0045,20
      d,north,100,0.2,0.008,20
      e,north,100,0.6,0.012,20
      f,city,500,0.4,0.012,20
      """;

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private int files;

  private Path write(String text) {
    return Fixtures.write(folder.resolve(files++ + ".csv"), text);
  }

  private FitRequest request(String method, String text) {
    return FitRequest.of(method, write(text), folder.resolve("out" + files)).report(false);
  }

  private List<Map<String, String>> table(FitRequest request, String name) {
    return Rows.read(request.run(warnings::add).folder().resolve(name + ".csv"));
  }

  private static void assertIs(Map<String, String> row, double estimate, double sd) {
    assertThat(number(row, "estimate")).isCloseTo(estimate, within(1e-9));
    assertThat(number(row, "sd")).isCloseTo(sd, withinPercentage(PERCENT));
  }

  @Test
  void regionsAndTheNationAreMeansOfTheirDomains() {
    var rows = table(request("direct", PANEL).aggregate(List.of("region")), "aggregates");
    assertThat(rows.get(0).keySet())
        .containsExactly(
            "level", "domain", "period", "estimate", "sd", "lower", "upper", "domains");
    var first = Rows.where(rows, "period", "2020");
    assertThat(first)
        .map(row -> row.get("level") + " " + row.get("domain"))
        .containsExactly("region north", "region south", "all all");
    assertIs(first.get(0), 17.5, Math.hypot(1, 1.5));
    assertThat(first.get(1)).containsEntry("estimate", "40").containsEntry("sd", "1");
    assertIs(first.get(2), 28.75, Math.sqrt(0.25 + 0.5625 + 0.25));
    assertThat(warnings).isEmpty();
  }

  @Test
  void totalsAreSummedEvenBesideUnits() {
    FitRequest request =
        request("direct", PANEL).steps(TableSteps.NONE.derive("statistic='total'"));
    var rows = Rows.where(table(request.aggregate(List.of("all")), "aggregates"), "period", "2020");
    assertThat(rows).hasSize(1);
    assertIs(rows.get(0), 70, Math.sqrt(21));
  }

  @Test
  void changesRunForwardAtEveryLevel() {
    var rows = table(request("direct", PANEL).aggregate(List.of("region")), "changes");
    assertThat(rows)
        .allMatch(row -> row.get("from").equals("2020") && row.get("to").equals("2021"))
        .map(row -> row.get("level") + " " + row.get("domain"))
        .containsExactly(
            "domain a", "domain b", "domain c", "region north", "region south", "all all");
    assertIs(rows.get(0), 4, 5);
    assertIs(rows.get(3), 8.5, Math.sqrt(25 + 9 * 8) / 4);
  }

  @Test
  void regionThatLosesADomainHasNoFigureAndNoChange() {
    String gap = PANEL.replace("b,2021,north,300,30,2\n", "");
    assertThat(table(request("direct", gap).aggregate(List.of("region")), "changes"))
        .map(row -> row.get("domain"))
        .containsExactly("a", "c", "south");
    assertThat(warnings).singleElement().asString().contains("lack a row", "north");

    var rows =
        table(request("direct", gap).aggregate(List.of("region")).report(true), "aggregates");
    assertThat(Rows.where(rows, "period", "2021"))
        .map(row -> row.get("estimate"))
        .containsExactly("", "40", "");
    assertThat(Rows.where(rows, "period", "2020"))
        .map(row -> row.get("estimate"))
        .containsExactly("17.5", "40", "28.75");
    assertThat(warnings).noneMatch(warning -> warning.contains("could not be made"));
  }

  /** In 2021, b less the nation is 5 b / 8 − a / 8 − c / 2 = −3, with an sd of 1.40. */
  @Test
  void ranksAreWithinEachPeriod() {
    var rows =
        Rows.where(table(request("direct", PANEL).ranks(true), "estimates"), "period", "2021");
    assertThat(Rows.numbers(rows, "rank")).containsExactly(1, 2, 3);
    assertThat(Rows.numbers(rows, "rank_upper")).containsExactly(1, 2, 3);
    assertThat(Rows.numbers(rows, "p_above_nation"))
        .containsExactly(new double[] {0, 0.016, 1}, within(0.008));
  }

  /** By difference, a's error is 3 (a − b) / 4 and the target's. */
  @Test
  void benchmarkCarriesTheTargetsError() {
    Path targets = write("region,target,se\nnorth,19,2\nsouth,41,0.5\n");
    FitRequest request =
        request("direct", PANEL)
            .steps(TableSteps.NONE.where("period==2020"))
            .benchmark(targets, "difference")
            .aggregate(List.of("region"));
    var rows = table(request, "estimates");
    assertIs(rows.get(0), 11.5, Math.sqrt(9 / 16.0 * 20 + 4));
    assertIs(rows.get(2), 41, 0.5);
    assertIs(table(request, "aggregates").get(0), 19, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "fh-eblup", "fh", "binomial"})
  void benchmarkedRatesStayRatesAndMeetAnExactTarget(String method) {
    Path targets = write("region,target,se\nnorth,0.7,0\ncity,0.45,0.03\n");
    FitRequest request =
        request(method, RATES).benchmark(targets, "ratio").aggregate(List.of("region"));
    var rows = table(request, "estimates");
    for (var row : rows) {
      assertThat(number(row, "sd")).isPositive();
      assertThat(number(row, "lower")).isBetween(0.0, number(row, "estimate"));
      assertThat(number(row, "upper")).isBetween(number(row, "estimate"), 1.0);
    }
    assertIs(rows.get(5), 0.45, 0.03);
    var north = Rows.where(table(request, "aggregates"), "domain", "north").get(0);
    assertThat(number(north, "estimate")).isCloseTo(0.7, within(1e-9));
    assertThat(number(north, "sd")).isZero();
  }

  @Test
  void directEstimatesServeAsTargetsAndNoRateGetsAnImpossibleError() {
    String text = "domain,units,estimate,se\nlarge,10000,0.3,0.01\nsmall,10,0.4,0.15\n";
    Path targets = write("domain,estimate,variance\nall,0.301,0.0016\n");
    var rows = table(request("direct", text).benchmark(targets, "mse"), "estimates");
    assertThat(10_000 * number(rows.get(0), "estimate") + 10 * number(rows.get(1), "estimate"))
        .isCloseTo(10_010 * 0.301, within(1e-6));
    assertThat(number(rows.get(1), "sd")).isEqualTo(0.5);
    assertThat(warnings).singleElement().asString().contains("tripled", "ratio shares it");
  }

  @Test
  void percentageAmongSharesIsNamed() {
    StringBuilder text = new StringBuilder("domain,estimate,se\n");
    for (int row = 0; row < 12; row++) {
      text.append("d" + row + "," + (row == 4 ? 4.2 : 0.04 + row / 1000.0) + ",0.01\n");
    }
    table(request("direct", text.toString()), "estimates");
    assertThat(warnings).singleElement().asString().contains("row 6", "same unit");
  }

  @Test
  void exactEstimateIsNotMoved() {
    String text = "domain,estimate,variance,exact\na,10,0,true\nb,20,1,false\nc,30,1,false\n";
    var rows =
        table(request("direct", text).benchmark(write("target\n65\n"), "ratio"), "estimates");
    assertThat(Rows.numbers(rows, "estimate"))
        .containsExactly(new double[] {10, 22, 33}, within(1e-9));
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    List<String> regions = List.of("region");
    assertRefused(
        () ->
            table(
                request("direct", PANEL.replace("a,2020,north", "a,2020,south")).aggregate(regions),
                ""),
        "row 3",
        "'a' lies in two regions");
    assertRefused(
        () ->
            table(
                request("direct", PANEL.replace("c,2020,south", "c,2020,")).aggregate(regions), ""),
        "row 6",
        "'c' has no region");
    assertRefused(
        () -> table(request("direct", PANEL.replace("units", "size")).aggregate(regions), ""),
        "--column units=HEADER",
        "statistic='total'");
    assertRefused(
        () -> table(request("direct", PANEL).aggregate(List.of("regoin")), ""), "'region'");
    assertRefused(
        () ->
            table(request("direct", RATES).benchmark(write("target,se\n0.4,-0.1\n"), "ratio"), ""),
        "'se'",
        "is negative");
    assertRefused(
        () -> table(request("fh-eblup", RATES).benchmark(write("target\n1.2\n"), "ratio"), ""),
        "can come no nearer than 1.");
  }
}
