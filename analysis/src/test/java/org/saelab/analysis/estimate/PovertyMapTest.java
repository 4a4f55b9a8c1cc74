package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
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

/** The empirical best predictors on files, against reference/baselines/poverty. */
class PovertyMapTest {
  private static final Path DATA = Baselines.ROOT.resolve("poverty");
  private static final String SCALE = " --set shift=3000 --set line=4500";

  @TempDir Path folder;
  private int fits;

  private JobCall call(String words, Path sample, Path population) {
    return JobCall.of(
        "estimate " + words + " {} --population {} --no-report --out {}",
        sample,
        population,
        folder.resolve("fit" + ++fits));
  }

  private Path fit(String words) {
    call(words + " --covariates x1,x2", DATA.resolve("sample.csv"), DATA.resolve("population.csv"))
        .succeeded();
    return folder.resolve("fit" + fits);
  }

  private List<Map<String, String>> lastEstimates() {
    return Rows.read(folder.resolve("fit" + fits + "/estimates.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ebp", "census-ebp"})
  void nineIndicatorsAgree(String method) {
    int draws = 4000;
    Baselines.assertParameters(
        fit(method + SCALE + " --set bootstrap=0 --set draws=" + draws),
        DATA.resolve("ebp-parameters.csv"));
    List<Map<String, String>> ours = lastEstimates();
    for (Map<String, String> answer : Rows.read(DATA.resolve(method + ".csv"))) {
      double mcse = Rows.number(answer, "mcse");
      double expected = Rows.number(answer, "estimate");
      double error =
          mcse == 0 ? 0 : Math.hypot(mcse, Rows.number(answer, "draw_sd") / Math.sqrt(draws));
      assertThat(Rows.number(Baselines.matching(ours, answer), "estimate"))
          .as("%s", answer)
          .isCloseTo(expected, within(5 * error + 1e-6 * Math.abs(expected)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ebp", "census-ebp"})
  void bootstrapAgrees(String method) {
    Baselines.assertBootstrap(
        fit(method + SCALE + " --set bootstrap=2000 --set draws=500"),
        DATA.resolve(method + "-bootstrap.csv"),
        0.5,
        500);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ebp", "census-ebp", "ell"})
  void hasTheSameBytesOnAnyThreads(String method) {
    String words = method + " --set shift=estimate --set line=4500 --set bootstrap=10 --threads ";
    assertThat(fit(words + 3).resolve("estimates.csv"))
        .hasSameBinaryContentAs(fit(words + 1).resolve("estimates.csv"));
  }

  @Test
  void withoutATransformTheMeanIsThatOfBhf() {
    Path data = Baselines.ROOT.resolve("nested-error");
    call(
            "ebp --transform none --covariates x1,x2,x3 --indicators mean --set bootstrap=2000",
            data.resolve("sample.csv"),
            data.resolve("population.csv"))
        .succeeded();
    for (Map<String, String> answer : Rows.read(data.resolve("bhf.csv"))) {
      Baselines.assertClose(
          Rows.number(Baselines.matching(lastEstimates(), answer), "estimate"),
          Rows.number(answer, "estimate"),
          answer);
    }
    Baselines.assertBootstrap(folder.resolve("fit1"), data.resolve("bhf-bootstrap.csv"), 0.2, 1);
  }

  @Test
  void ellAgreesWithTheCensusPredictorOnlyWhereThereIsNoSample() {
    fit("ell --indicators headcount" + SCALE);
    for (Map<String, String> answer : Rows.read(DATA.resolve("census-ebp.csv"))) {
      if (answer.get("indicator").equals("headcount")) {
        double gap =
            Rows.number(Baselines.matching(lastEstimates(), answer), "estimate")
                - Rows.number(answer, "estimate");
        assertThat(Math.abs(gap) < 1e-8).as("%s", answer).isEqualTo(answer.get("n").equals("0"));
      }
    }
  }

  /** The answers are the maxima of nlme's REML likelihood of the scaled y, by R's optimize. */
  @ParameterizedTest
  @CsvSource({
    "--set shift=estimate, shift, 2519.416",
    "--transform box-cox --set shift=3000, lambda, -0.05294102"
  })
  void transformationIsEstimatedAsByNlme(String words, String parameter, double expected) {
    Path out = fit("ebp --indicators mean --set bootstrap=0 " + words).resolve("parameters.csv");
    assertThat(
            Double.parseDouble(
                Baselines.column(out, "estimate")
                    .get(Baselines.column(out, "parameter").indexOf(parameter))))
        .isCloseTo(expected, withinPercentage(0.1));
  }

  @Test
  void ownIndicatorGetsTheSameCensusesAsTheBuiltInOnes() {
    Path own =
        Fixtures.write(
            folder.resolve("Lowest.java"),
            """
            public class Lowest implements org.saelab.studies.spi.Indicator {
              public double of(double[] y, double[] weights) {
                double[] sorted = y.clone();
                java.util.Arrays.sort(sorted);
                return (sorted[(y.length - 1) / 2] + sorted[y.length / 2]) / 2;
              }
            }
            """);
    fit("ebp --set bootstrap=5 --indicators q50," + own + SCALE);
    List<Map<String, String>> rows = lastEstimates();
    for (int row = 0; row < rows.size(); row += 2) {
      for (String column : List.of("estimate", "sd")) {
        Baselines.assertClose(
            Rows.number(rows.get(row + 1), column),
            Rows.number(rows.get(row), column),
            rows.get(row));
      }
    }
  }

  /** In both domains the units are 1, 2 and 3 times some amount, and all are sampled. */
  @Test
  void nationHasTheIndicatorsOfAllItsUnits() {
    Path units =
        Fixtures.write(
            folder.resolve("all.csv"),
            "id,domain,y\n1,a,1\n2,a,2\n3,a,3\n4,b,10\n5,b,20\n6,b,30\n");
    call("ebp --indicators gini,q50 --aggregate all --set bootstrap=20", units, units).succeeded();
    List<Map<String, String>> nation = Rows.read(folder.resolve("fit1/aggregates.csv"));
    assertThat(Rows.number(nation.get(0), "estimate")).isCloseTo(206.0 / 396, within(1e-9));
    assertThat(Rows.number(nation.get(1), "estimate")).isCloseTo(6.5, within(1e-9));
    assertThat(Rows.number(nation.get(1), "sd")).isCloseTo(0, within(1e-9));
  }

  @Test
  void ellGivesTheNationItsErrors() {
    Path out = fit("ell --indicators headcount,gini --aggregate all --set draws=5" + SCALE);
    for (Map<String, String> row : Rows.read(out.resolve("aggregates.csv"))) {
      assertThat(Rows.number(row, "sd")).isPositive();
    }
  }

  @Test
  void incomesBelowZeroGetAShiftAndASentence() {
    assertThat(
            call(
                    "ebp --covariates x1,x2 --indicators mean --set bootstrap=0",
                    DATA.resolve("sample.csv"),
                    DATA.resolve("population.csv"))
                .succeeded()
                .out())
        .contains("Some y are not positive, so the model is of log(y + shift)");
  }

  @Test
  void sizeMakesTheIndicatorsCountPeople() {
    Path sample =
        Fixtures.write(folder.resolve("s.csv"), "id,domain,y\n1,a,20\n2,a,5\n3,b,30\n4,b,41\n");
    Path census =
        Fixtures.write(
            folder.resolve("p.csv"), "id,domain,people\n1,a,1\n2,a,5\n3,b,1\n4,b,1\n5,b,2\n");
    String words = "ebp --indicators headcount --set line=10 --set bootstrap=0";
    assertThat(call(words, sample, census).succeeded().out())
        .contains("count the population's rows");
    assertThat(Rows.number(lastEstimates().get(0), "estimate")).isEqualTo(0.5);
    assertThat(call(words + " --column size=people", sample, census).succeeded().out())
        .contains("count people");
    assertThat(Rows.number(lastEstimates().get(0), "estimate")).isCloseTo(5.0 / 6, within(1e-11));
    call(
            "ebp --indicators total --column size=people --set bootstrap=0",
            Fixtures.write(sample, "id,domain,y,people\n1,a,20,1\n2,a,5,5\n3,b,30,1\n4,b,41,1\n"),
            census)
        .succeeded();
    for (String column : List.of("estimate", "direct")) {
      assertThat(Rows.number(lastEstimates().get(0), column)).isCloseTo(45, within(1e-9));
    }
  }

  @Test
  void badInputIsRefusedWithItsCause() throws IOException {
    Path sample = DATA.resolve("sample.csv");
    Path population = DATA.resolve("population.csv");
    for (String fixed : List.of("--set textbook=yes", "--transform log", "--set shift=0")) {
      call("ebp " + fixed, sample, population).isRefused("y + shift", "must be positive", "row");
    }
    call(
            "ebp",
            Fixtures.write(folder.resolve("rate.csv"), "id,domain,y\n1,a,0\n2,a,1\n3,b,1\n4,b,0\n"),
            Fixtures.write(folder.resolve("all.csv"), "id,domain\n1,a\n2,a\n3,b\n4,b\n5,b\n"))
        .isRefused("every y is 0 or 1");
    call("ebp --set shift=3000 --indicators headcount", sample, population)
        .isRefused("--set line=");
    call(
            "ebp" + SCALE,
            sample,
            Fixtures.write(
                folder.resolve("less.csv"),
                Files.readString(population).replaceFirst("\n3389,.*", "")))
        .isRefused("3389");
    call("census-ebp" + SCALE, sample, Baselines.ROOT.resolve("nested-error/means.csv"))
        .isRefused("a row for each unit");
  }
}
