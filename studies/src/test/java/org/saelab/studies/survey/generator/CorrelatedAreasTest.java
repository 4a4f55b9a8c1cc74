package org.saelab.studies.survey.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.studies.RunRequest;
import org.saelab.studies.api.Lab;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** Studies whose area effects are correlated over space and time. */
class CorrelatedAreasTest {
  @TempDir Path folder;

  private Map<String, Map<String, String>> run(
      String population, String estimators, int replicates) {
    Lab.run(
        RunRequest.fromFile(
                Fixtures.write(
                    folder.resolve("study.yaml"),
                    "population: {generator: area-level, "
                        + population
                        + "}\nestimators: ["
                        + estimators
                        + "]\n"))
            .replicates(replicates)
            .report(false)
            .out(folder.resolve("out")));
    assertThat(Rows.read(folder.resolve("out/failures.csv"))).isEmpty();
    return Rows.summary(folder.resolve("out"));
  }

  private static void assertRightModelWins(
      Map<String, Map<String, String>> summary, String right, String... others) {
    Map<String, String> mse = summary.get("y " + right + " all mse");
    for (String other : others) {
      assertThat(Rows.number(mse, "value") + 3 * Rows.number(mse, "mcse"))
          .as(other)
          .isLessThan(Rows.number(summary.get("y " + other + " all mse"), "value"));
    }
    Map<String, String> bias = summary.get("y " + right + " all mse_relative_bias");
    // The mean of the domains' ratios is too high by about 2 / replicates.
    assertThat(Rows.number(bias, "value"))
        .isCloseTo(2 / Rows.number(bias, "replicates"), within(4 * Rows.number(bias, "mcse")));
  }

  /** The textbook's MSE is several times too large in these, from a few wild fits. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fh-spatial|domains: 16, rho_space: 0.6, model_sd: 1",
        "rao-yu|domains: 30, periods: 5, rho_time: 0.5, model_sd: 0.7, time_sd: 0.5"
      })
  void mseHoldsWhereTheParametersAreBarelyIdentified(String method, String population) {
    var summary = run(population, method, 100);
    var coverage = summary.get("y " + method + " all coverage");
    assertThat(Rows.number(coverage, "value"))
        .isCloseTo(0.95, within(4 * Rows.number(coverage, "mcse")));
    assertThat(Rows.number(summary.get("y " + method + " all mse_relative_bias"), "value"))
        .isBetween(-0.3, 0.3);
  }

  @Test
  void samplingRhoMendsTheIntervalsOfARotatingPanel() {
    var summary =
        run(
            "domains: 40, periods: 6, rho_time: 0.5, model_sd: 0.7, rho_errors: 0.6",
            "rao-yu, {name: panel, method: rao-yu, settings: {sampling_rho: 0.6}}",
            40);
    var coverage = summary.get("y panel all coverage");
    assertThat(Rows.number(coverage, "value"))
        .isCloseTo(0.95, within(4 * Rows.number(coverage, "mcse")));
    assertThat(Rows.number(summary.get("y rao-yu all coverage"), "value")).isLessThan(0.88);
  }

  @Test
  void spatialModelWinsOnALatticeAndKnowsItsMse() {
    assertRightModelWins(
        run("domains: 100, rho_space: 0.85, model_sd: 0.6", "direct, fh-eblup, fh-spatial", 200),
        "fh-spatial",
        "direct",
        "fh-eblup");
  }

  @Test
  void spatioTemporalModelWinsOnAMapAndKnowsItsMse() {
    String map =
        Fixtures.inCheckout("reference/baselines/spatio-temporal/neighbours.csv").toString();
    assertRightModelWins(
        run(
            "neighbours: '" + map + "', rho_space: 0.6, periods: 6, rho_time: 0.4, time_sd: 0.7",
            "fh-eblup, rao-yu, fh-spatio-temporal",
            150),
        "fh-spatio-temporal",
        "fh-eblup");
  }
}
