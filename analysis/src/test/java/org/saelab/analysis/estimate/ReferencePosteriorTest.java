package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.saelab.testing.Rows.number;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.studies.fit.FitRequest;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.ReadOptions;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** The posteriors against long runs of Stan and JAGS. */
class ReferencePosteriorTest {
  /** Enough to cover the 1,500 rows' four figures. */
  private static final double STANDARD_ERRORS = 4.5;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"cs, counts", "cs-fv, counts", "mv, counts-monthly"})
  void countModelAgreesWithinMonteCarloError(String method, String input) {
    assertAgrees(
        method,
        input,
        request -> request.covariates("log(x)").intercept(false).set("zero_counts", "drop"));
  }

  @ParameterizedTest
  @CsvSource({
    "fh, deviation",
    "fh-v, deviation",
    "fhs, deviation",
    "fhs, outliers",
    "fhsc, outliers",
    "fhsc, deviation",
    "fh-by-group, governments",
    "mfh, governments"
  })
  void modelOfIndependentErrorsAgreesWithinMonteCarloError(String method, String input) {
    assertAgrees(method, input, request -> request.covariates("x"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fhcor", "mfhcor"})
  void modelOfCorrelatedErrorsAgreesWithinMonteCarloError(String method) {
    Path covariance = Fixtures.inCheckout("reference/governments/covariance.csv");
    assertAgrees(method, "governments", request -> request.covariates("x").covariance(covariance));
  }

  @Test
  void fittedVarianceFunctionAgreesWithinMonteCarloError() {
    assertAgrees(
        "fh-v", "outliers", request -> request.covariates("x").set("variance_covariates", "z"));
  }

  @Test
  void multivariateModelAgreesWithinMonteCarloError() {
    assertAgrees("fh-multivariate", "compensation", request -> request.covariates("x1,x2,x3"));
  }

  private void assertAgrees(String method, String input, UnaryOperator<FitRequest> model) {
    Path reference = Fixtures.inCheckout("reference").resolve(input);
    FitRequest request =
        FitRequest.of(method, reference.resolve("data.csv"), folder)
            .priors("published")
            .set("textbook", "yes")
            .draws(4000)
            .saveDraws(true)
            .report(false);
    model.apply(request).run(warning -> {});

    Map<String, Map<String, String>> ours = new HashMap<>();
    for (var row : Rows.read(folder.resolve("estimates.csv"))) {
      assertThat(ours.put(name(row), row)).as("an earlier row of %s", name(row)).isNull();
    }
    Table draws =
        TableReader.of(ReadOptions.DETECT, warning -> {})
            .read(folder.resolve("draws.csv"), List.of());
    for (var expected : Rows.read(reference.resolve(method + ".csv"))) {
      String name = name(expected);
      assertRowAgrees(ours.get(name), draws.numbers(draws.column(name)), expected);
    }
  }

  /**
   * A reference's sd and quantiles have no stated error, so theirs come from its ESS and from the
   * kurtosis and density of our draws.
   */
  private static void assertRowAgrees(
      Map<String, String> ours, double[] draws, Map<String, String> expected) {
    String name = name(expected);
    double mean = number(ours, "estimate");
    double sd = number(ours, "sd");
    double kurtosis =
        Arrays.stream(draws).map(draw -> Math.pow((draw - mean) / sd, 4)).average().orElseThrow();
    double ourEss = Math.min(number(ours, "ess_tail"), number(ours, "ess_bulk"));
    double inverseEss = 1 / ourEss + 1 / number(expected, "ess_bulk");
    double errorOfMean = Math.hypot(number(ours, "mcse"), number(expected, "mcse"));
    double errorOfSd = sd * Math.sqrt((kurtosis - 1) / 4 * inverseEss);
    double errorOfTail = Math.sqrt(0.025 * 0.975 * inverseEss);

    assertThat(mean)
        .as(name)
        .isCloseTo(number(expected, "mean"), within(STANDARD_ERRORS * errorOfMean));
    assertThat(sd)
        .as(name + " sd")
        .isCloseTo(number(expected, "sd"), within(STANDARD_ERRORS * errorOfSd));
    assertThat(shareBelow(number(expected, "lower"), draws))
        .as(name + " lower")
        .isCloseTo(0.025, within(STANDARD_ERRORS * errorOfTail));
    assertThat(shareBelow(number(expected, "upper"), draws))
        .as(name + " upper")
        .isCloseTo(0.975, within(STANDARD_ERRORS * errorOfTail));
  }

  private static double shareBelow(double limit, double[] draws) {
    return Arrays.stream(draws).filter(draw -> draw < limit).count() / (double) draws.length;
  }

  /** Returns the header of a row's column in draws.csv. */
  private static String name(Map<String, String> row) {
    StringJoiner name = new StringJoiner(":");
    for (String part : List.of("period", "domain", "variable")) {
      if (row.containsKey(part)) {
        name.add(row.get(part));
      }
    }
    return name.toString();
  }
}
