package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.analysis.Baselines;
import org.saelab.analysis.JobCall;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** Benchmarking and the criteria of a fit, against reference/baselines/benchmark. */
class BenchmarkTest {
  private static final Path DATA = Baselines.ROOT.resolve("benchmark");
  private static final String REGIONS = " --derive region=if(x1>0,'east','west')";

  @TempDir Path folder;

  private JobCall call(String words, String targets) {
    return JobCall.of(
        "estimate " + words + " {} --covariates x1,x2,x3 --benchmark {} --no-report --out {}",
        DATA.resolve("data.csv"),
        Fixtures.write(folder.resolve("t.csv"), targets),
        folder.resolve("out"));
  }

  private List<Map<String, String>> estimates() {
    return Rows.read(folder.resolve("out/estimates.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ratio", "difference", "mse"})
  void agreesAndHasAnError(String kind) {
    call("fh-eblup --benchmark-method " + kind, "target\n51.5\n").succeeded();
    Baselines.assertEstimates(folder.resolve("out"), DATA.resolve("benchmark-" + kind + ".csv"));
    assertThat(estimates())
        .allMatch(
            row ->
                Rows.number(row, "sd") > 0
                    && Rows.number(row, "lower") < Rows.number(row, "upper"));
  }

  @Test
  void criteriaAgree() {
    int fits = 0;
    for (Map<String, String> answer : Rows.read(DATA.resolve("criteria.csv"))) {
      Path out = folder.resolve("fit" + fits++);
      JobCall.ok(
          "estimate fh-eblup {} --covariates={} --set method={} --no-report --out {}",
          DATA.resolve("data.csv"),
          answer.get("covariates").replace("none", "").replaceAll("[+ ]+", ","),
          answer.get("fit"),
          out);
      List<String> names = Baselines.column(out.resolve("parameters.csv"), "parameter");
      for (String figure : List.of("loglik", "aic", "bic", "kic")) {
        Baselines.assertClose(
            Double.parseDouble(
                Baselines.column(out.resolve("parameters.csv"), "estimate")
                    .get(names.indexOf(figure))),
            Rows.number(answer, figure),
            answer);
      }
    }
    assertThat(fits).isEqualTo(16);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ratio", "mse"})
  void everyDrawMeetsItsRegionsTarget(String kind) {
    call(
            "fh --draws 200 --chains 1 --save-draws --benchmark-method " + kind + REGIONS,
            "region,target\neast,54\nwest,47\n")
        .succeeded();
    List<Map<String, String>> data = Rows.read(DATA.resolve("data.csv"));
    List<Map<String, String>> draws = Rows.read(folder.resolve("out/draws.csv"));
    assertThat(draws).hasSize(200);
    for (Map<String, String> draw : draws) {
      double gap = 0;
      for (Map<String, String> area : data) {
        String column =
            draw.keySet().stream()
                .filter(name -> name.contains(area.get("domain")))
                .findFirst()
                .orElseThrow();
        gap +=
            Rows.number(area, "x1") > 0
                ? Rows.number(area, "units") * (Rows.number(draw, column) - 54)
                : 0;
      }
      assertThat(gap).isCloseTo(0, within(1e-4));
    }
    assertThat(estimates()).allMatch(row -> Rows.number(row, "sd") > 0);
  }

  @Test
  void unitLevelIndicatorsAreBenchmarkedOneByOne() {
    Path poverty = Baselines.ROOT.resolve("poverty");
    String command =
        "estimate ebp {} --population {} --set shift=3000 --set line=4500 --set bootstrap=5"
            + " --indicators headcount,gini --benchmark {} --no-report --out {} --derive"
            + " region=if(domain=='D01','a','b')";
    JobCall.of(
            command,
            poverty.resolve("sample.csv"),
            poverty.resolve("population.csv"),
            Fixtures.write(folder.resolve("t.csv"), "indicator,target\ngini,0.4\n"),
            folder.resolve("out"))
        .isRefused("gini cannot be benchmarked");
    JobCall.ok(
        command,
        poverty.resolve("sample.csv"),
        poverty.resolve("population.csv"),
        Fixtures.write(
            folder.resolve("t.csv"), "region,indicator,target\na,headcount,0.3\nb,headcount,0.2\n"),
        folder.resolve("out"));
    double gap = 0;
    for (Map<String, String> row : estimates()) {
      boolean isMoved = row.get("indicator").equals("headcount");
      // D01 is the whole of its region, whose target is exact.
      assertThat(Rows.number(row, "sd") == 0).isEqualTo(isMoved && row.get("domain").equals("D01"));
      gap +=
          isMoved
              ? Rows.number(row, "units")
                  * (Rows.number(row, "estimate") - (row.get("domain").equals("D01") ? 0.3 : 0.2))
              : 0;
    }
    assertThat(gap).isCloseTo(0, within(1e-7));
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    call("fh-eblup" + REGIONS, "region,target\neast,54\n")
        .isRefused("no target for the region 'west'");
    call("fh-eblup" + REGIONS, "region,target\neast,54\nnorth,3\n")
        .isRefused("no domain belongs to the region 'north'");
    call("fh-eblup", "target\n54\n3\n").isRefused("second target");
    call("fh-eblup --derive estimate=estimate-50", "target\n1\n").isRefused("one sign");
    call("direct", "target\n51\n").isRefused("no estimate");
    assertThat(folder.resolve("out")).doesNotExist();
    assertThat(call("fh-eblup", "target\n2300\n").succeeded().err())
        .contains("weighted mean is 50.2");
  }
}
