package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.analysis.Baselines;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.studies.fit.FitRequest;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** The methods fh-robust and fh-me on files. */
class RobustAreaFitTest {
  private static final Path RIVALS = Fixtures.inCheckout("reference/rivals");

  @TempDir Path folder;
  private int files;

  private FitRequest request(String method, Path file, String covariates) {
    return FitRequest.of(method, file, folder.resolve("fit" + files++))
        .covariates(covariates)
        .report(false);
  }

  private static Sheet estimates(FitRequest request) {
    return request.run(warning -> {}).table("estimates");
  }

  /** Writes 24 areas with the covariates x and z, and a further column. */
  private Path areas(String header, IntFunction<Object> cells) {
    StringBuilder text = new StringBuilder("domain,estimate,variance,x,z," + header + "\n");
    for (int row = 0; row < 24; row++) {
      double y = 20 + row / 4.0 + 3 * Math.sin(7.0 * row);
      text.append(
          "d%s,%s,%s,%s,%s,%s\n"
              .formatted(row, row == 5 ? "" : y, 1 + row % 3, row + 1, row % 5, cells.apply(row)));
    }
    return Fixtures.write(folder.resolve("areas" + files++ + ".csv"), text.toString());
  }

  private static void assertSame(Sheet ours, Sheet theirs, double tolerance) {
    for (String column : List.of("estimate", "sd")) {
      assertThat(ours.values(column)).containsExactly(theirs.values(column), within(tolerance));
    }
  }

  @ParameterizedTest
  @CsvSource({"fh-robust,fh-robust,limited", "fh-me,fh-measurement-error,gamma"})
  void agreesWithTheReference(String method, String name, String column) {
    Path reference = RIVALS.resolve(name);
    Path out =
        request(method, reference.resolve("data.csv"), "x1,x2")
            .set("textbook", "yes")
            .run(warning -> {})
            .folder();
    Path answers = reference.resolve(name + ".csv");
    Baselines.assertEstimates(out, answers);
    Baselines.assertParameters(out, reference.resolve(name + "-parameters.csv"));
    List<Map<String, String>> ours = Rows.read(out.resolve("estimates.csv"));
    for (Map<String, String> answer : Rows.read(answers)) {
      if (!answer.get(column).isEmpty()) {
        Baselines.assertClose(
            Rows.number(Baselines.matching(ours, answer), column),
            Rows.number(answer, column),
            answer);
      }
    }
  }

  @Test
  void theBiasCorrectionGivesTheLimitedEstimates() {
    Path file = RIVALS.resolve("fh-robust/data.csv");
    Sheet fit =
        estimates(
            request("fh-robust", file, "x1,x2")
                .set("textbook", "yes")
                .set("bias_correction", "yes"));
    assertThat(fit.values("estimate")).containsExactly(fit.values("limited"));
  }

  @Test
  void bothAreTheEblupWithoutOutliersOrErrors() {
    Path file = areas("x_variance", row -> 0);
    Sheet eblup = estimates(request("fh-eblup", file, "x,z"));
    assertSame(estimates(request("fh-robust", file, "x,z").set("k", "1000")), eblup, 1e-8);
    assertSame(estimates(request("fh-me", file, "x,z")), eblup, 1e-8);
  }

  @Test
  void theVarianceOfALogIsByTheDeltaMethod() {
    Path logs = areas("v,v_variance", row -> Math.log(row + 1) + ",0.01");
    Path plain = areas("x_variance", row -> 0.01 * (row + 1) * (row + 1));
    assertSame(
        estimates(request("fh-me", plain, "log(x)")), estimates(request("fh-me", logs, "v")), 1e-8);
  }

  @ParameterizedTest
  @CsvSource({
    "fh-robust,mse,bootstrap",
    "fh-robust,interval,bootstrap",
    "fh-me,mse,jackknife",
    "fh-me,mse,bootstrap",
    "fh-me,model,functional"
  })
  void otherErrorsAreNearTheAnalyticOnes(String method, String key, String value) {
    Path file = areas("x_variance", row -> row % 4);
    double[] analytic = estimates(request(method, file, "x")).values("sd");
    Sheet other = estimates(request(method, file, "x").set(key, value));
    for (int row = 0; row < analytic.length; row++) {
      double length = other.values("upper")[row] - other.values("lower")[row];
      assertThat(length / 3.92 / analytic[row]).isBetween(0.7, 1.4);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x_variance|-1|x|-1 is negative",
        "x_variance|''|x|the number is missing",
        "x_se|1|x|must be in a column X_variance",
        "x_variance|1|x,x:z|in one term only",
      })
  void refusesBadVariances(String header, String cell, String covariates, String cause) {
    Path file = areas(header, row -> row == 3 ? cell : 1);
    assertThatThrownBy(() -> estimates(request("fh-me", file, covariates)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void saysWhenTheWeightsDoNotConverge() {
    Path file =
        Fixtures.write(
            folder.resolve("swinging.csv"),
            "domain,estimate,variance,x,x_variance\n"
                + "a,1,1,4,3\n"
                + "b,5,2,8,6\n"
                + "c,5,1,5,2\n"
                + "d,2,1,6,0\n"
                + "e,4,2,3,2\n");
    assertThatThrownBy(() -> estimates(request("fh-me", file, "x").set("textbook", "yes")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("did not converge");
  }

  @ParameterizedTest
  @ValueSource(strings = {"structural", "functional"})
  void refusesACovariateThatIsAllError(String model) {
    Path file = areas("x_variance,z_variance", row -> "1,3");
    assertThatThrownBy(() -> estimates(request("fh-me", file, "x,z").set("model", model)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the covariate 'z' is all error");
  }
}
