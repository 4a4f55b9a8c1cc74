package org.saelab.analysis.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.analysis.Baselines;
import org.saelab.analysis.JobCall;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** Calibrated weights and their standard errors, against R's survey and cases worked by hand. */
class CalibrationTest {
  private static final Path DATA = Baselines.ROOT.resolve("calibration");
  private static final String SIZES =
      "variable,level,total\nsize,A1,30\nsize,A2,20\nsize,B1,25\nsize,B2,25\n";
  private static final String FIRMS =
      "y,w,size,sector\n"
          + "1,10,A1,Ax\n"
          + "2,10,A1,Ay\n"
          + "3,10,A2,Ax\n"
          + "4,10,A2,Ay\n"
          + "5,10,B1,Bx\n"
          + "6,10,B1,By\n"
          + "7,10,B2,Bx\n"
          + "8,10,B2,By\n";

  @TempDir Path folder;

  private JobCall call(String sample, String totals, String method) {
    return JobCall.of(
        "direct {} --y y --weight w --statistic total --calibrate {} --calibration "
            + method
            + " --out {}",
        Fixtures.write(folder.resolve("s.csv"), sample),
        Fixtures.write(folder.resolve("t.csv"), totals),
        folder.resolve("out"));
  }

  @ParameterizedTest
  @CsvSource({"'units,,200', 300", "'units,,200', 10000", "'units,,200', 0.5", "'', 10000"})
  void totalInOtherCodesOrAnotherUnitIsRefused(String units, double total) {
    String sample = "y,w,male\n" + "1,5,0\n2,5,1\n".repeat(20);
    call(sample, "variable,level,total\nmale,," + total + "\n" + units + "\n", "linear")
        .isRefused("the total of 'male'");
  }

  private double[] weights() {
    return Baselines.column(folder.resolve("out/weights.csv"), "weight").stream()
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "linear, total",
    "linear, mean",
    "raking, total",
    "raking, mean",
    "logit, total",
    "logit, mean"
  })
  void agreesWithSurvey(String method, String statistic) {
    String command =
        "direct {} --y y --weight weight --strata stratum --fpc stratum_units --statistic {}"
            + " --calibrate {} --calibration {} --out {}"
            + (method.equals("logit") ? " --bounds 0.7,1.55" : "");
    JobCall.ok(
        command + " --domain domain",
        DATA.resolve("sample.csv"),
        statistic,
        DATA.resolve("totals.csv"),
        method,
        folder.resolve("out"));
    JobCall.ok(
        command,
        DATA.resolve("sample.csv"),
        statistic,
        DATA.resolve("totals.csv"),
        method,
        folder.resolve("all"));
    List<Map<String, String>> ours =
        new ArrayList<>(Rows.read(folder.resolve("out/estimates.csv")));
    ours.addAll(Rows.read(folder.resolve("all/estimates.csv")));

    List<Map<String, String>> answers =
        new ArrayList<>(Rows.read(DATA.resolve("calibrate-" + method + ".csv")));
    answers.removeIf(answer -> !answer.get("indicator").equals(statistic));
    assertThat(ours).hasSameSizeAs(answers);
    for (Map<String, String> answer : answers) {
      for (String column : List.of("estimate", "se")) {
        Baselines.assertClose(
            Rows.number(Baselines.matching(ours, answer), column),
            Rows.number(answer, column),
            answer);
      }
    }
    assertThat(weights())
        .containsExactly(
            Baselines.column(DATA.resolve("weights.csv"), method).stream()
                .mapToDouble(Double::parseDouble)
                .toArray(),
            within(1e-7));
  }

  @Test
  void totalOfZeroIsOrdinary() {
    call(
            "y,w,x\n1,10,-2\n2,10,-1\n3,10,1\n4,10,4\n",
            "variable,level,total\nunits,,40\nx,,0\n",
            "linear")
        .succeeded();
    assertThat(weights())
        .containsExactly(new double[] {12.380952, 11.428571, 9.523810, 6.666667}, within(1e-6));
  }

  @Test
  void marginsMayShareAVariable() {
    call(FIRMS, SIZES + "sector,Ax,15\nsector,Ay,40\nsector,Bx,15\nsector,By,30\n", "raking")
        .isRefused("the totals disagree");
    assertThat(folder.resolve("out")).doesNotExist();
    call(FIRMS, SIZES + "sector,Ax,10\nsector,Ay,40\nsector,Bx,20\nsector,By,30\n", "raking")
        .succeeded();
    assertThat(weights())
        .containsExactly(new double[] {6, 24, 4, 16, 10, 15, 10, 15}, within(1e-8));
  }

  @Test
  void emptyCellLeavesOnlyNegativeWeights() {
    String people = "y,w,age,sex\n1,10,young,m\n2,10,old,m\n3,10,old,f\n";
    String totals = "variable,level,total\nage,young,60\nage,old,40\nsex,m,50\nsex,f,50\n";
    call(people, totals, "raking").isRefused("raking has no solution");
    call(people, totals, "logit --bounds 0.5,9").isRefused("no solution within the bounds");
    call(people, totals.replace("f,50", "f,45\nsex,x,5"), "linear").isRefused("no sampled unit");
    call(people, totals.replace("f,50", "f,55"), "linear").isRefused("100", "105");
    assertThat(folder.resolve("out")).doesNotExist();
    assertThat(call(people, totals, "linear").succeeded().err())
        .contains("1 of the calibrated weights is negative");
    assertThat(weights()).containsExactly(new double[] {60, -10, 50}, within(1e-8));
  }

  @Test
  void totalsInThousandsAreDoubted() {
    assertThat(call(FIRMS, "variable,level,total\nunits,,0.08\n", "linear").err())
        .contains("'units' is 0.08", "give 80");
  }
}
