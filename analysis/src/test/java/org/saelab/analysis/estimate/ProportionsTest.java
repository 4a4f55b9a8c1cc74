package org.saelab.analysis.estimate;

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
import org.saelab.analysis.Baselines;
import org.saelab.analysis.JobCall;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** Models of proportions on files, against reference/baselines/proportions. */
class ProportionsTest {
  private static final Path DATA = Baselines.ROOT.resolve("proportions");

  @TempDir Path folder;

  private JobCall call(String words) {
    return JobCall.of(
        "estimate " + words + " {} --covariates x1,x2 --no-report --out {}",
        DATA.resolve("data.csv"),
        folder.resolve("out"));
  }

  private List<Map<String, String>> estimates() {
    return Rows.read(folder.resolve("out/estimates.csv"));
  }

  @ParameterizedTest
  @CsvSource({
    "fh-eblup --transform arcsine, fh-arcsine",
    "fh-arcsine --set back_transform=naive, fh-arcsine-naive"
  })
  void arcsineAgrees(String words, String answers) {
    call(words + " --set bootstrap=2000 --set textbook=yes").succeeded();
    List<Map<String, String>> ours = estimates();
    for (Map<String, String> answer : Rows.read(DATA.resolve(answers + ".csv"))) {
      for (String column : List.of("estimate", "angle", "angle_mse", "lower", "upper")) {
        if (answer.containsKey(column)) {
          double ourValue = Rows.number(Baselines.matching(ours, answer), column);
          if (column.equals("estimate") && answers.equals("fh-arcsine")) {
            // The reference's closed form reflects the little mass that an angle has below 0.
            assertThat(ourValue).isCloseTo(Rows.number(answer, column), within(1e-4));
          } else {
            Baselines.assertClose(ourValue, Rows.number(answer, column), answer);
          }
        }
      }
    }
    Baselines.assertBootstrap(folder.resolve("out"), DATA.resolve(answers + ".csv"), 0.2, 1);
    Baselines.assertParameters(folder.resolve("out"), DATA.resolve("fh-arcsine-parameters.csv"));
  }

  /** binomial.csv is from JAGS, by binomial.R beside it. */
  @Test
  void binomialAgreesWithJags() {
    call("binomial --draws 5000").succeeded();
    List<Map<String, String>> ours = estimates();
    for (Map<String, String> answer : Rows.read(DATA.resolve("binomial.csv"))) {
      Map<String, String> row = Baselines.matching(ours, answer);
      assertThat(Rows.number(row, "estimate"))
          .as("%s", answer)
          .isCloseTo(
              Rows.number(answer, "estimate"),
              within(5 * Math.hypot(Rows.number(row, "mcse"), Rows.number(answer, "mcse"))));
      assertThat(Rows.number(row, "sd"))
          .as("%s", answer)
          .isCloseTo(
              Rows.number(answer, "sd"),
              withinPercentage(500 / Math.sqrt(Rows.number(row, "ess_bulk"))));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fh --transform arcsine", "fh-arcsine", "binomial"})
  void zerosAndOnesAreOrdinaryRows(String words) {
    call(words + " --derive estimate=if(domain=='A02',1,estimate)").succeeded();
    for (Map<String, String> row : estimates()) {
      assertThat(row.get("sampled")).isEqualTo(String.valueOf(!row.get("direct").isEmpty()));
      assertThat(Rows.number(row, "lower")).isBetween(0.0, Rows.number(row, "estimate"));
      assertThat(Rows.number(row, "upper")).isBetween(Rows.number(row, "estimate"), 1.0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fh --transform arcsine", "fh-arcsine", "fh-vb --transform arcsine"})
  void angleFarPastAnEndIsNotReflected(String method) {
    StringBuilder text = new StringBuilder("domain,estimate,n,x\nlow,,,-9\nhigh,,,24\n");
    for (int d = 0; d < 16; d++) {
      text.append(
          "d%s,%s,200,%s\n".formatted(d, Math.pow(Math.sin(0.1 * d + 0.07 * (d % 2)), 2), d));
    }
    Path file = Fixtures.write(folder.resolve("ends.csv"), text.toString());
    JobCall.of(
            "estimate " + method + " {} --covariates x --no-report --out {}",
            file,
            folder.resolve("out"))
        .succeeded();
    assertThat(Rows.number(estimates().get(0), "estimate")).isLessThan(0.01);
    assertThat(Rows.number(estimates().get(1), "estimate")).isGreaterThan(0.99);
    for (Map<String, String> row : estimates()) {
      assertThat(Rows.number(row, "estimate"))
          .isBetween(Rows.number(row, "lower"), Rows.number(row, "upper"));
    }
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    call("binomial --derive estimate=100*estimate").isRefused("row 3", "not a proportion");
    call("fh-arcsine --derive n=0*n").isRefused("row 2", "no effective sample size");
    call("cs --transform arcsine").isRefused("does not take --transform arcsine");
    assertThat(call("binomial --derive n=4*n --set variances=given").succeeded().err())
        .contains("n is not the effective sample size");
  }
}
