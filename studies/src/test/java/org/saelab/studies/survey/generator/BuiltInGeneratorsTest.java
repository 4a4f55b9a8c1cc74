package org.saelab.studies.survey.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.saelab.testing.Refusals.assertRefused;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.results.table.Sheet;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.survey.SurveyStudy;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.ReadOptions;

/** The generators' departures from the textbook, against their closed forms. */
class BuiltInGeneratorsTest {
  private static Sheet generate(String generator, String pairs) {
    Map<String, String> given = new HashMap<>();
    for (String pair : pairs.split(" ", -1)) {
      given.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    Settings settings = Settings.of(SurveyStudy.custom().settings()).with(given);
    Streams streams = new Streams(1, "", 1);
    TableReader reader = TableReader.of(ReadOptions.DETECT, warning -> {});
    return BuiltInGenerators.named(
            generator, settings, () -> BuiltInGenerators.map(settings, reader))
        .apply(streams, streams);
  }

  /** Asserts the mean of independent terms, within four of its standard errors. */
  private static void assertMean(int count, IntToDoubleFunction term, double expected) {
    double[] terms = IntStream.range(0, count).mapToDouble(term).toArray();
    double mean = Arrays.stream(terms).average().orElseThrow();
    double squares = Arrays.stream(terms).map(one -> (one - mean) * (one - mean)).sum();
    assertThat(mean).isCloseTo(expected, within(4 * Math.sqrt(squares / (count - 1) / count)));
  }

  /** The values are the last truths that release 0.1.0, at 3f826f2, gives for the seed 1. */
  @Test
  void defaultsGiveTheReleasesPopulations() {
    Sheet areas =
        generate("area-level", "domains=20 error_sd=1.3 errors=t effects=skewed intercept=3");
    assertThat(areas.values("truth")[19]).isCloseTo(2.62531858001, within(1e-10));
    assertThat(areas.values("estimate")[19]).isCloseTo(5.04676820089, within(1e-10));
    Sheet panel = generate("area-level", "domains=16 periods=3 rho_space=0.4 rho_time=0.3");
    assertThat(panel.values("truth")[47]).isCloseTo(-2.94565709491, within(1e-10));
    assertThat(panel.values("estimate")[47]).isCloseTo(-3.13484979771, within(1e-10));
    Sheet units = generate("nested-error", "domains=10 units=45 scale=log errors=contaminated");
    assertThat(Arrays.stream(units.values("y"), 405, 450).sum() / 45)
        .isCloseTo(99.8133736675, within(1e-8));
    assertThat(units.columns().keySet()).containsExactly("domain", "psu", "x", "y");
  }

  @ParameterizedTest
  @CsvSource({"rho_space=0", "rho_space=0.5"})
  void areasHaveTheErrorsThatTheirVariancesSay(String space) {
    Sheet areas = generate("area-level", "domains=10000 error_sd=0.5 last_error_sd=2 " + space);
    double[] variances = areas.values("variance");
    double[] estimates = areas.values("estimate");
    double[] truth = areas.values("truth");
    assertThat(variances[0]).isEqualTo(0.25);
    assertThat(variances[9999]).isCloseTo(4, within(1e-12));
    assertThat(variances[3333]).isCloseTo(0.25 * Math.cbrt(16), within(1e-12));
    assertMean(10000, d -> Math.pow(estimates[d] - truth[d], 2) / variances[d], 1);
  }

  @Test
  void spreadKeepsTheMeanVariance() {
    double[] variances =
        generate("area-level", "domains=10000 error_sd=2 error_spread=0.4").values("variance");
    assertMean(10000, d -> variances[d], 4);
    assertMean(10000, d -> Math.pow(Math.log(variances[d] / 4) / 2 + 0.16, 2), 0.16);
  }

  @Test
  void regressionIsCurvedAboutTheMeanOfX() {
    Sheet areas = generate("area-level", "model_sd=0 intercept=1 slope=2 curvature=3 x_mean=5");
    double[] x = areas.values("x");
    double[] expected =
        Arrays.stream(x).map(one -> 1 + 2 * one + 3 * ((one - 5) * (one - 5) - 1)).toArray();
    assertThat(areas.values("truth")).containsExactly(expected, within(1e-12));
    assertMean(x.length, d -> x[d], 5);
  }

  @Test
  void covariateHasTheErrorThatItsVarianceSays() {
    Sheet areas = generate("area-level", "domains=10000 model_sd=0 error_sd=3 x_error=0.5");
    double[] x = areas.values("x");
    double[] truth = areas.values("truth");
    assertThat(areas.values("x_variance")).containsOnly(2.25);
    assertMean(10000, d -> Math.pow(x[d] - truth[d], 2), 2.25);
  }

  @Test
  void unsampledAreasKeepTheirTruth() {
    Sheet areas = generate("area-level", "domains=10 unsampled=2");
    double[] estimates = areas.values("estimate");
    assertThat(IntStream.range(0, 10).filter(d -> Double.isNaN(estimates[d])))
        .containsExactly(2, 7);
    assertThat(areas.values("truth"))
        .containsExactly(generate("area-level", "domains=10").values("truth"));
  }

  @Test
  void unequalDomainsHaveTheirOwnPsus() {
    Sheet units = generate("nested-error", "domains=3 units=2 last_units=8 psu_units=3");
    assertThat(units.values("domain")).containsExactly(1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3);
    assertThat(units.values("psu")).containsExactly(1, 1, 2, 2, 2, 3, 4, 4, 4, 5, 5, 5, 6, 6);
  }

  @Test
  void unitsOfOneVillageShareItsEffect() {
    double[] y =
        generate("nested-error", "domains=10000 units=4 psu_units=2 slope=0 model_sd=0 psu_sd=2")
            .values("y");
    assertMean(10000, d -> y[4 * d] * y[4 * d + 1], 4);
    assertMean(10000, d -> y[4 * d] * y[4 * d + 2], 0);
  }

  @Test
  void binaryYFollowsItsLogOdds() {
    Sheet units =
        generate("nested-error", "domains=20000 units=1 scale=logit intercept=-1 model_sd=0");
    double[] x = units.values("x");
    double[] y = units.values("y");
    assertThat(y).containsOnly(0, 1);
    assertMean(20000, j -> y[j] - 1 / (1 + Math.exp(1 - x[j])), 0);
    assertMean(20000, j -> x[j] * (y[j] - 1 / (1 + Math.exp(1 - x[j]))), 0);
  }

  @Test
  void sizeTellsOfAUnitsError() {
    Sheet units = generate("nested-error", "slope=0 model_sd=0 size_slope=-0.25 size_sd=0.5");
    double[] sizes = units.values("size");
    double[] y = units.values("y");
    assertMean(y.length, j -> Math.log(sizes[j]) * y[j], -0.25);
    assertMean(y.length, j -> Math.pow(Math.log(sizes[j]) + 0.25 * y[j], 2), 0.25);
  }

  @ParameterizedTest
  @CsvSource({
    "area-level, unsampled=50, leaves none of the 50 domains",
    "area-level, error_sd=0 last_error_sd=1, needs an error_sd above 0",
    "area-level, psu_sd=1, psu_sd=1 has no effect",
    "nested-error, x_error=1, x_error=1 has no effect",
    "nested-error, scale=logit error_sd=2, error_sd=2 has no effect on the logit scale",
    "nested-error, last_units=10000000 domains=100, limit of 50 million"
  })
  void settingThatCannotHoldIsRefused(String generator, String settings, String cause) {
    assertRefused(() -> generate(generator, settings), cause);
  }
}
