package org.saelab.studies.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.studies.RunRequest;
import org.saelab.studies.api.Lab;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/**
 * The area-level defaults on samples where the textbook's fail. A figure must not be past its limit
 * by more than two Monte Carlo standard errors.
 */
class DefaultsCoverTest {
  private static final String NORMAL = "intercept: 10, error_sd: 2";
  private static final String SKEWED =
      "scale: log, intercept: 3, slope: 0.3, model_sd: 0.2, error_sd: 0.8";
  private static final String RARE = "scale: logit, intercept: -3.1, slope: 0.4, model_sd: 0.35";
  private static final String UNEQUAL = ", units: 40, last_units: 600";

  /** Each situation's population, design and target. */
  private static final Map<String, List<String>> SITUATIONS =
      Map.of(
          "three units", List.of(NORMAL, "name: per-domain, n: 3", "mean"),
          "few areas",
              List.of(NORMAL + ", domains: 15, model_sd: 0.5", "name: per-domain, n: 3", "mean"),
          "skewed", List.of(SKEWED, "name: per-domain, n: 5", "mean"),
          "skewed totals", List.of(SKEWED + UNEQUAL, "name: per-domain, n: 8", "total"),
          "unplanned totals", List.of(NORMAL + UNEQUAL, "name: srs, n: 700", "total"),
          "rare", List.of(RARE, "name: per-domain, n: 20", "mean"),
          "clustered",
              List.of(
                  "scale: logit, intercept: -1.3, slope: 0.4, model_sd: 0.35, psu_sd: 0.8, units:"
                      + " 400, strata: domain",
                  "name: two-stage, psu: psu, psus: 3, n: 10",
                  "mean"));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "three units, fh-eblup",
    "few areas, fh-eblup",
    "skewed, fh-eblup",
    "skewed totals, fh-eblup",
    "unplanned totals, fh-eblup",
    "rare, fh-eblup",
    "clustered, fh-eblup",
    "skewed, fh",
    "skewed totals, fh-v",
    "rare, fh-arcsine",
    "rare, binomial",
    "clustered, binomial"
  })
  void coversWithLittleBiasAndBeatsTheTextbook(String situation, String method) {
    List<String> parts = SITUATIONS.get(situation);
    Path study =
        Fixtures.write(
            folder.resolve("study.yaml"),
            """
            population: {generator: nested-error, %s}
            design: {%s}
            targets: [%s]
            estimators: [%s, {name: printed, method: %4$s, settings: {textbook: "yes"}}]
            replicates: 48
            """
                .formatted(parts.get(0), parts.get(1), parts.get(2), method));
    Path out = folder.resolve("run");
    Lab.run(RunRequest.fromFile(study).out(out).report(false).saveEstimates(true));
    var summary = Rows.summary(out);
    String key = parts.get(2) + " " + method + " sampled ";
    var coverage = summary.get(key + "coverage");
    assertThat(Rows.number(coverage, "value") + 2 * Rows.number(coverage, "mcse"))
        .isGreaterThan(0.92);
    assertThat(coverage.get("failures")).isEqualTo("0");
    double meanTruth =
        Rows.read(out.resolve("estimates.csv")).stream()
            .mapToDouble(row -> Rows.number(row, "truth"))
            .average()
            .orElseThrow();
    var bias = summary.get(key + "bias");
    assertThat(Math.abs(Rows.number(bias, "value")) - 2 * Rows.number(bias, "mcse"))
        .isLessThan(0.05 * meanTruth);
    assertThat(Rows.number(summary.get(key + "rmse"), "value"))
        .isLessThan(Rows.number(summary.get(parts.get(2) + " printed sampled rmse"), "value"));
  }
}
