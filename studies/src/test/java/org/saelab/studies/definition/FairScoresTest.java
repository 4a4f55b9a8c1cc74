package org.saelab.studies.definition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.core.request.Listener;
import org.saelab.estimators.Estimates;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.api.AreaEstimator;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Prerequisites;
import org.saelab.testing.Rows;

/** No score rewards an estimator for what it leaves out, or for Monte Carlo noise. */
class FairScoresTest {
  private static final String AREAS = "population: {generator: area-level, domains: %s}\n";
  private static final String UNITS =
      "population: {generator: nested-error, domains: 12, units: 100, intercept: 10}\n";

  /** Gives the direct estimate only where it is near the covariate, and so near the truth. */
  private static final AreaEstimator EASY =
      ofDirect((y, x) -> Math.abs(y - x) < 0.7 ? y : Double.NaN);

  /** Skips other domains, has intervals for only some of the rest, and fails now and then. */
  private static final AreaEstimator PATCHY =
      (areas, sample, random) -> {
        if (random.nextInt(8) == 0) {
          throw new IllegalStateException("no fit");
        }
        double[] values = areas.values("estimate").clone();
        double[] variances = new double[values.length];
        Arrays.setAll(values, d -> random.nextInt(3) == 0 ? Double.NaN : 0.8 * values[d]);
        Arrays.setAll(variances, d -> random.nextInt(4) == 0 ? Double.NaN : random.nextDouble());
        return Estimates.normal(values, variances);
      };

  @TempDir Path folder;

  private static AreaEstimator ofDirect(DoubleBinaryOperator ofEstimateAndCovariate) {
    return (areas, sample, random) -> {
      double[] y = areas.values("estimate");
      double[] x = areas.values("x");
      double[] values = new double[y.length];
      Arrays.setAll(values, d -> ofEstimateAndCovariate.applyAsDouble(y[d], x[d]));
      return Estimates.normal(values, areas.values("variance"));
    };
  }

  private RunRequest study(String text, int replicates) {
    return RunRequest.fromFile(Fixtures.write(folder.resolve("study.yaml"), text))
        .estimators(List.of("direct"))
        .replicates(replicates)
        .report(false)
        .out(out());
  }

  private Path out() {
    return folder.resolve("out");
  }

  private static void run(RunRequest request) {
    Studies.run(request, Listener.SILENT);
  }

  private Map<String, String> pair(String estimator, String measure) {
    List<Map<String, String>> rows = Rows.read(out().resolve("pairs.csv"));
    rows = Rows.where(Rows.where(rows, "estimator", estimator), "group", "all");
    return Rows.where(rows, "measure", measure).get(0);
  }

  private double figure(String key) {
    return Rows.number(Rows.summary(out()).get(key), "value");
  }

  /** Returns an estimator's saved rows that have a value in a column, by replicate and domain. */
  private Map<String, Map<String, String>> saved(String estimator, String column) {
    Map<String, Map<String, String>> rows = new HashMap<>();
    for (Map<String, String> row : Rows.read(out().resolve("estimates.csv"))) {
      if (row.get("estimator").equals(estimator)
          && !row.get("estimate").isEmpty()
          && !row.get(column).isEmpty()) {
        rows.put(row.get("replicate") + " " + row.get("domain"), row);
      }
    }
    return rows;
  }

  private void assertIsOnSharedRows(
      String measure, String column, ToDoubleFunction<Map<String, String>> loss) {
    Map<String, Map<String, String>> own = saved("patchy", column);
    Map<String, Map<String, String>> baseline = saved("easy", column);
    List<String> both = new ArrayList<>(own.keySet());
    both.retainAll(baseline.keySet());
    double gap = 0;
    for (String row : both) {
      gap += loss.applyAsDouble(own.get(row)) - loss.applyAsDouble(baseline.get(row));
    }
    double either = own.size() + baseline.size() - both.size();
    Map<String, String> pair = pair("patchy", measure);
    assertThat(Rows.number(pair, "difference")).isCloseTo(gap / both.size(), within(1e-9));
    assertThat(Rows.number(pair, "left_out")).isCloseTo(1 - both.size() / either, within(1e-9));
    assertThat(Rows.number(pair, "estimator_lacks"))
        .isCloseTo(1 - own.size() / either, within(1e-9));
  }

  private static double squaredError(Map<String, String> row) {
    return Math.pow(Rows.number(row, "estimate") - Rows.number(row, "truth"), 2);
  }

  @Test
  void estimatorThatSkipsTheHardDomainsNeitherBeatsItsOriginalNorLeads() {
    run(
        study(AREAS.formatted(30), 40)
            .estimators(List.of("direct", "fh-eblup"))
            .addEstimator("easy", EASY)
            .saveEstimates(true));

    double skipped = 1 - saved("easy", "estimate").size() / 1200.0;
    assertThat(Rows.number(pair("easy", "rmse"), "ratio")).isCloseTo(1, within(1e-9));
    assertThat(Rows.number(pair("easy", "rmse"), "ratio_mcse")).isCloseTo(0, within(1e-9));
    assertThat(Rows.number(pair("easy", "rmse"), "left_out")).isCloseTo(skipped, within(1e-9));
    assertThat(figure("y easy all no_estimate")).isCloseTo(skipped, within(1e-9));
    assertThat(out().resolve("tables/pairs.md"))
        .content()
        .contains("equivalent (" + Math.round(100 * skipped) + "% of rows left out)");
    assertThat(out().resolve("report.json"))
        .content()
        .containsPattern("fh-eblup \\([^)]*\\) has the lowest")
        .contains("easy answers too few rows to be ranked");
  }

  @Test
  void pairIsThatOfTheSingleEstimatesThatBothHave() {
    run(
        study(AREAS.formatted(10), 70)
            .addEstimator("easy", EASY)
            .addEstimator("patchy", PATCHY)
            .baseline("easy")
            .saveEstimates(true));

    assertIsOnSharedRows("mse", "estimate", FairScoresTest::squaredError);
    assertIsOnSharedRows(
        "length", "lower", row -> Rows.number(row, "upper") - Rows.number(row, "lower"));
    double estimates = saved("patchy", "estimate").size();
    assertThat(figure("y patchy all no_estimate")).isCloseTo(1 - estimates / 700, within(1e-9));
    assertThat(figure("y patchy all no_interval"))
        .isCloseTo(1 - saved("patchy", "lower").size() / estimates, within(1e-9));
    assertThat(out().resolve("tables/accuracy.tex")).content().contains("no interval");
  }

  @Test
  void estimatorAddedLaterIsPairedAsIfItHadRunFromTheStart() {
    Path together = folder.resolve("together");
    run(study(AREAS.formatted(10), 40).addEstimator("patchy", PATCHY).out(together));
    run(study(AREAS.formatted(10), 40));
    run(study(AREAS.formatted(10), 40).addEstimator("patchy", PATCHY));

    assertThat(out().resolve("pairs.csv")).hasSameTextualContentAs(together.resolve("pairs.csv"));
    assertThat(pair("patchy", "rmse").get("ratio")).isNotEmpty();
  }

  @Test
  void comparisonOfMethodsOnAFileIsOnSharedRowsToo() {
    StringBuilder file = new StringBuilder("domain,estimate,variance,x\n");
    for (int d = 0; d < 40; d++) {
      file.append("d" + d + "," + (d + 2 * Math.sin(d)) + ",1," + d + "\n");
    }
    Path data = Fixtures.write(folder.resolve("areas.csv"), file.toString());
    run(
        RunRequest.of("compare")
            .set("data", data.toString())
            .set("covariates", "x")
            .estimators(List.of("direct"))
            .addEstimator("easy", EASY)
            .replicates(24)
            .report(false)
            .out(out()));

    assertThat(Rows.number(pair("easy", "mse"), "difference")).isCloseTo(0, within(1e-9));
    assertThat(out().resolve("report.json"))
        .content()
        .contains("direct has the lowest estimated MSE", "easy lacks");
  }

  /** With ten replicates the mean of ratios has the expectation 2 / (10 − 2). */
  @Test
  void exactVarianceHasNoRelativeBiasThoughItsMeanOfRatiosHas() {
    run(study(AREAS.formatted(2000), 10));

    assertThat(figure("y direct all mse_relative_bias")).isCloseTo(0, within(0.04));
    assertThat(figure("y direct all mse_relative_bias_averaged")).isCloseTo(0.25, within(0.07));
  }

  @Test
  void arbGivesAVerdictOnBiasButNotOnNoise() {
    String units = UNITS.replace("12", "150").replace("100", "20");
    AreaEstimator noisy =
        (areas, sample, random) ->
            Estimates.of(
                Arrays.stream(areas.values("estimate"))
                    .map(y -> y + random.nextDouble(-6, 6))
                    .toArray());
    run(
        study(units + "design: {name: per-domain, n: 3}\n", 60)
            .addEstimator("noisy", noisy)
            .addEstimator("biased", ofDirect((y, x) -> 1.1 * y))
            .addEstimator("same", ofDirect((y, x) -> y * (1 - 1e-9))));

    String variable = Rows.read(out().resolve("summary.csv")).get(0).get("variable");
    double noise = figure(variable + " noisy all arb_if_unbiased");
    assertThat(figure(variable + " noisy all arb") / noise).isCloseTo(1, within(0.25));
    assertThat(Rows.number(pair("noisy", "arb"), "ratio")).isGreaterThan(2);
    assertThat(pair("noisy", "arb")).containsEntry("verdict", "too close to call");
    assertThat(pair("biased", "arb")).containsEntry("verdict", "worse");
    assertThat(pair("same", "rmse")).containsEntry("verdict", "equivalent");
  }

  @Test
  void domainThatIsSometimesUnsampledCountsOnce() {
    StringBuilder census = new StringBuilder("county,y,x\n");
    for (int unit = 0; unit < 400; unit++) {
      int county = (int) Math.sqrt(unit);
      census.append(
          "c" + county + "," + (20 + county + unit % 7) + "," + (county + unit % 3) + "\n");
    }
    Fixtures.write(folder.resolve("census.csv"), census.toString());
    String text =
        """
        population: {file: census.csv, domain: county, y: y, auxiliary: [x]}
        design: {name: srs, n: 80}
        """;
    List<String> estimators = List.of("direct", "fh-eblup");
    List<String> mixed = List.of("c0", "c1*", "c2*", "c3", "c4", "c5", "c6", "c7", "c8", "c9");
    run(
        study(text, 20)
            .estimators(estimators)
            .group("starred", List.of("c*"))
            .group("mixed", mixed));
    double plain = figure("y fh-eblup all rrmse");
    assertThat(figure("y fh-eblup starred rrmse")).isEqualTo(plain);
    assertThat(figure("y fh-eblup mixed rrmse")).isEqualTo(plain);
    assertThat(figure("y fh-eblup unsampled rrmse")).isPositive();

    Path named = folder.resolve("named");
    run(study(text + "targets: [mean]\n", 20).estimators(estimators).out(named));
    assertThat(Rows.number(Rows.summary(named).get("mean fh-eblup all rrmse"), "value"))
        .isEqualTo(plain);
  }

  @Test
  void failuresAreCountedForEachTarget() {
    String text = UNITS + "design: {name: per-domain, n: 3}\ntargets: [mean, q10]\n";
    run(study(text, 20).estimators(List.of("direct", "fh-eblup")));

    Map<String, Map<String, String>> summary = Rows.summary(out());
    assertThat(summary.get("mean fh-eblup all bias"))
        .containsEntry("replicates", "20")
        .containsEntry("failures", "0");
    assertThat(summary.get("q10 fh-eblup all bias"))
        .containsEntry("replicates", "0")
        .containsEntry("failures", "20");
  }

  @Test
  void exportedReplicateIsWrittenAgainWhenAnEstimatorIsEdited() {
    Prerequisites.program("python3");
    String text = "def estimate(areas):\n    return dict(areas, estimate=[%s] * 5)\n";
    Path script = Fixtures.write(folder.resolve("mine.py"), text.formatted(111));
    run(
        study(AREAS.formatted(5), 2)
            .addEstimator("mine", script)
            .addEstimator("easy", EASY)
            .export(1));
    Fixtures.write(script, text.formatted(222));
    run(study(AREAS.formatted(5), 2).addEstimator("mine", script));

    assertThat(Rows.numbers(Rows.read(out().resolve("replicate-1/estimates.csv")), "mine"))
        .containsOnly(222);
  }

  @Test
  void scriptsDrawsAreJudgedAndItsNegativeMsesCounted() {
    Prerequisites.program("python3");
    String draws =
        """
        import random
        def estimate(areas):
            answer = {"domain": areas["domain"], "estimate": areas["estimate"]}
            last = [0] * 4
            for k in range(2000):
                last = answer["draw_%%d" %% (k + 1)] = [%s * y + random.gauss(0, 1) for y in last]
            return answer
        """;
    String negative = "def estimate(areas):\n    return dict(areas, mse=[-1, 2, 2, 2])\n";
    run(
        study(AREAS.formatted(4), 3)
            .addEstimator("stuck", Fixtures.write(folder.resolve("a.py"), draws.formatted(1)))
            .addEstimator("mixed", Fixtures.write(folder.resolve("b.py"), draws.formatted(0)))
            .addEstimator("negative", Fixtures.write(folder.resolve("c.py"), negative)));

    assertThat(Rows.read(out().resolve("failures.csv")))
        .hasSize(3)
        .allMatch(row -> row.get("estimator").equals("stuck"))
        .allMatch(row -> row.get("cause").startsWith("not converged"));
    double mse = figure("y direct all mse");
    assertThat(figure("y negative all mse")).isEqualTo(mse);
    assertThat(figure("y negative all negative_mse")).isEqualTo(0.25);
    assertThat(figure("y negative all mse_relative_bias")).isCloseTo(1.25 / mse - 1, within(1e-9));
    assertThat(out().resolve("report.json")).content().contains("3 of 12 estimated MSEs");
  }
}
