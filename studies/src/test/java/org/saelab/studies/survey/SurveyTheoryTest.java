package org.saelab.studies.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.Estimates;
import org.saelab.results.table.Sheet;
import org.saelab.studies.RunRequest;
import org.saelab.studies.api.Lab;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.PopulationSource;
import org.saelab.studies.spi.SampleDesign;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Prerequisites;
import org.saelab.testing.Rows;

/** Studies whose figures theory knows. */
class SurveyTheoryTest {
  @TempDir Path folder;

  private RunRequest request() {
    return RunRequest.of("custom").report(false).out(folder.resolve("out"));
  }

  private Map<String, Map<String, String>> run(RunRequest request) {
    Lab.run(request);
    return Rows.summary(folder.resolve("out"));
  }

  private static void assertNear(Map<String, String> row, double expected) {
    assertThat(Rows.number(row, "value"))
        .as("%s", row)
        .isCloseTo(expected, within(4 * Rows.number(row, "mcse")));
  }

  /** The script estimates its MSE as k, so the relative bias of that is k / MSE − 1. */
  @Test
  void shrinkageHasTheMseOfTheoryAndItsGridIsPaired() {
    Prerequisites.program("python3");
    Path study = Fixtures.inCheckout("examples/tuning/study.yaml");
    Lab.run(
        RunRequest.of(study.toString())
            .grid("k", List.of("0.5", "0.8"))
            .replicates(400)
            .report(false)
            .out(folder));

    List<Map<String, String>> all =
        Rows.where(Rows.read(folder.resolve("summary.csv")), "group", "all");
    List<Map<String, String>> shrunk = Rows.where(all, "estimator", "shrunk");
    assertNear(Rows.where(shrunk, "measure", "mse").get(0), 1.25);
    assertNear(Rows.where(shrunk, "measure", "mse").get(1), 0.8);
    assertNear(Rows.where(shrunk, "measure", "mse_relative_bias").get(0), 0.5 / 1.25 - 1);
    assertNear(Rows.where(shrunk, "measure", "mse_relative_bias").get(1), 0);
    List<Map<String, String>> mse = Rows.where(all, "measure", "mse");
    double[] direct = Rows.numbers(Rows.where(mse, "estimator", "direct"), "value");
    assertThat(direct).containsExactly(direct[0], direct[0]);
    assertThat(Rows.where(mse, "estimator", "ml").get(0).get("value"))
        .isNotEqualTo(Rows.where(mse, "estimator", "reml").get(0).get("value"));
  }

  @Test
  void designThatTakesEveryUnitHasNoError() {
    List<String> targets =
        List.of("mean", "total", "headcount", "poverty_gap", "gini", "q50", "q10", "largest");
    RunRequest request =
        request()
            .set("generator", "nested-error")
            .set("scale", "log")
            .set("domains", "6")
            .set("units", "30")
            .set("line", "1.5")
            .design(
                (frame, parameters, random) ->
                    new Sheet(frame.rows())
                        .number("row", i -> frame.rows() - i)
                        .number("weight", i -> 1));
    targets.subList(0, 7).forEach(request::addTarget);
    request.addTarget("largest", (y, weights) -> Arrays.stream(y).max().orElse(Double.NaN));

    var summary = run(request.estimators(List.of("direct")).replicates(5));

    for (String target : targets) {
      assertThat(Rows.number(summary.get(target + " direct all rmse"), "value"))
          .as(target)
          .isCloseTo(0, within(1e-10));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"srs", "pps"})
  void twoStageTotalIsUnbiasedAndCovers(String firstStage) {
    PopulationSource villages =
        (parameters, random) -> {
          double[] levels = random.doubles(2000).toArray();
          double[] y =
              IntStream.range(0, 20_000)
                  .mapToDouble(unit -> levels[unit / 10] + 2 * random.nextDouble())
                  .toArray();
          return new Sheet(y.length)
              .text("domain", unit -> "all")
              .number("region", unit -> unit / 5000)
              .number("village", unit -> unit / 10)
              .number("size", unit -> 2 + levels[unit / 10])
              .number("y", y);
        };
    RunRequest request =
        request()
            .population(villages)
            .set("redraw", "false")
            .set("design", "two-stage")
            .set("strata", "region")
            .set("psu", "village")
            .set("psus", "100")
            .set("n", "3")
            .set("first_stage", firstStage)
            .set("size", "size")
            .addTarget("total");

    var summary = run(request.estimators(List.of("direct")).replicates(2000));

    assertNear(summary.get("total direct all bias"), 0);
    assertNear(summary.get("total direct all coverage"), 0.95);
    assertNear(summary.get("total direct all mse_relative_bias"), 0);
  }

  @Test
  void neitherDesignNorEstimatorIsGivenWhatIsEstimated() {
    Set<String> seen = ConcurrentHashMap.newKeySet();
    SmallAreaMethod spy =
        Methods.of(
            "spy",
            Set.of(Need.AREAS),
            (problem, context) -> {
              seen.addAll(problem.get(Need.AREAS).columns().keySet());
              problem
                  .find(Need.POPULATION)
                  .ifPresent(units -> seen.addAll(units.columns().keySet()));
              return Estimates.of(problem.get(Need.AREAS).values("x"));
            });
    SampleDesign everyOther =
        (frame, parameters, random) -> {
          seen.addAll(frame.columns().keySet());
          return new Sheet(frame.rows() / 2).number("row", i -> 2 * i + 1).number("weight", i -> 2);
        };
    Lab.run(
        request().set("generator", "nested-error").design(everyOther).addMethod(spy).replicates(2));
    Lab.run(
        request()
            .set("generator", "area-level")
            .addMethod(spy)
            .replicates(2)
            .out(folder.resolve("areas")));

    assertThat(seen).contains("x", "psu", "estimate").doesNotContain("y", "truth");
  }

  @ParameterizedTest
  @CsvSource({"true, 6", "false, 1"})
  void savedEstimatesGiveTheSummaryAgain(String redraw, int populations) {
    var summary =
        run(
            request()
                .set("generator", "area-level")
                .set("redraw", redraw)
                .saveEstimates(true)
                .replicates(6));

    var rows = Rows.where(Rows.read(folder.resolve("out/estimates.csv")), "estimator", "fh-eblup");
    assertThat(rows).hasSize(6 * 50);
    double mse =
        rows.stream()
            .mapToDouble(
                row -> Math.pow(Rows.number(row, "estimate") - Rows.number(row, "truth"), 2))
            .average()
            .orElseThrow();
    assertThat(Rows.number(summary.get(rows.get(0).get("variable") + " fh-eblup all mse"), "value"))
        .isCloseTo(mse, within(1e-9));
    assertThat(Rows.where(rows, "domain", "1").stream().map(row -> row.get("truth")).distinct())
        .hasSize(populations);
  }

  @ParameterizedTest
  @ValueSource(strings = {"deviation-areas", "jolts-units", "aspep-units"})
  void papersPopulationsCanBeSampled(String generator) {
    RunRequest request =
        request().set("generator", generator).estimators(List.of("direct")).replicates(2);
    if (generator.endsWith("units")) {
      request.set("design", "per-domain").set("n", "5");
    }
    var rmse =
        Rows.where(
            Rows.where(List.copyOf(run(request).values()), "group", "all"), "measure", "rmse");
    assertThat(Rows.number(rmse.get(0), "value")).isPositive();
  }

  @Test
  void domainThatIsSometimesUnsampledCountsOnceInAll() {
    var summary =
        run(
            request()
                .set("generator", "nested-error")
                .set("intercept", "20")
                .set("domains", "20")
                .set("design", "srs")
                .set("n", "50")
                .addTarget("mean")
                .addEstimator("mine", (areas, sample, random) -> Estimates.of(areas.values("x")))
                .estimators(List.of("direct"))
                .saveEstimates(true)
                .replicates(12));

    var rows = Rows.where(Rows.read(folder.resolve("out/estimates.csv")), "estimator", "mine");
    double sum = 0;
    for (int domain = 1; domain <= 20; domain++) {
      var own = Rows.where(rows, "domain", String.valueOf(domain));
      double truths = Arrays.stream(Rows.numbers(own, "truth")).sum();
      sum += Arrays.stream(Rows.numbers(own, "estimate")).sum() / truths - 1;
    }
    assertThat(summary.get("mean mine unsampled rmse").get("value")).isNotEmpty();
    assertThat(Rows.number(summary.get("mean mine all relative_bias"), "value"))
        .isCloseTo(sum / 20, within(1e-9));
  }

  @Test
  void failureOnOneTargetLeavesTheOthers() {
    SmallAreaMethod onlyMeans =
        Methods.of(
            "mine",
            Set.of(Need.AREAS),
            (problem, context) -> {
              if (!problem.target().equals("mean")) {
                throw new IllegalStateException("no luck");
              }
              return Estimates.of(problem.get(Need.AREAS).values("estimate"));
            });
    var summary =
        run(
            request()
                .set("generator", "nested-error")
                .set("design", "per-domain")
                .set("n", "5")
                .addTarget("q50")
                .addTarget("mean")
                .addMethod(onlyMeans)
                .replicates(3));

    assertThat(summary.get("mean mine all rmse").get("value"))
        .isEqualTo(summary.get("mean direct all rmse").get("value"));
    assertThat(summary.get("q50 mine all rmse").get("value")).isEmpty();
    assertThat(folder.resolve("out/failures.csv"))
        .content()
        .contains("for the target q50, no luck");
  }
}
