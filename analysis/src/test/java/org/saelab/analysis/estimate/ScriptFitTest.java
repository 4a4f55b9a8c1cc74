package org.saelab.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.core.Folders;
import org.saelab.results.table.Sheet;
import org.saelab.studies.fit.FitRequest;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Prerequisites;
import org.saelab.testing.RecordingListener;
import org.saelab.testing.Refusals;

class ScriptFitTest {
  private static final String AREAS =
      "Area,yi,SD,x,fips,kind\nb,10,2,1.5,01001,town\na,20,3,2,01003,farm\nc,,,4,10001,town\n";

  private static final Map<String, String> SUM_AND_SE =
      Map.of(
          "R",
          """
          estimate <- function(areas, sample) {
            stopifnot(is.null(sample), areas$fips[1] == "01001", is.character(areas$kind))
            data.frame(domain = areas$domain, estimate = areas$estimate + areas$x, sd = sqrt(areas$variance))[3:1, ]
          }
          """,
          "py",
          """
          def estimate(areas, sample):
              assert sample is None and areas["fips"][0] == "01001"
              return {"domain": areas["domain"], "sd": [v ** 0.5 for v in areas["variance"]],
                      "estimate": [y + x for y, x in zip(areas["estimate"], areas["x"])]}
          """,
          "java",
          """
          import java.util.*;
          import org.saelab.estimators.Estimates;
          import org.saelab.results.table.Sheet;
          class Mine implements org.saelab.studies.spi.TableEstimator {
            public Estimates estimate(Sheet areas, java.util.function.Supplier<Optional<Sheet>> sample,
                org.apache.commons.rng.UniformRandomProvider random) {
              double[] sums = areas.values("estimate");
              Arrays.setAll(sums, row -> sums[row] + areas.values("x")[row]);
              return Estimates.normal(sums, areas.values("variance"));
            }
          }
          """);

  @TempDir Path folder;

  private final RecordingListener listener = new RecordingListener();

  private FitRequest request(String language, String script) {
    if (!language.equals("java")) {
      Prerequisites.program(language.equals("R") ? "Rscript" : "python3");
    }
    Path file = Fixtures.write(folder.resolve("mine." + language), script);
    return FitRequest.of(
            file.toString(),
            Fixtures.write(folder.resolve("areas.csv"), AREAS),
            folder.resolve("fit"))
        .column("domain", "Area")
        .column("estimate", "yi")
        .column("se", "SD")
        .report(false);
  }

  private Sheet fit(FitRequest request) {
    return request.run(listener::warn).table("estimates");
  }

  @ParameterizedTest
  @ValueSource(strings = {"R", "py", "java"})
  void scriptGetsTheRolesAndEveryOtherColumn(String language) {
    Sheet fit = fit(request(language, SUM_AND_SE.get(language)).report(true));
    assertThat(fit.columns().keySet())
        .containsExactly(
            "domain", "estimate", "sd", "lower", "upper", "sampled", "direct", "direct_variance");
    assertThat(fit.values("estimate")).containsExactly(11.5, 22, Double.NaN);
    assertThat(fit.values("upper")[1]).isCloseTo(22 + 1.959964 * 3, within(1e-5));
    assertThat(listener.warnings()).contains("no finite estimate for 1 of the rows");
    assertThat(folder.resolve("fit/figures/model-against-direct.svg"))
        .content()
        .contains("<circle");
    assertThat(ProcessHandle.current().descendants()).isEmpty();
  }

  @Test
  void scriptWorksOnLogsAndDerivedCovariatesWhenAskedTo() {
    String script =
        "def estimate(areas, sample):\n"
            + "    return dict(domain=areas['domain'], estimate=areas['log(x)'], sd=[v ** 0.5 for v"
            + " in areas['variance']])\n";
    Sheet fit = fit(request("py", script).transform("log").covariates("log(x)"));
    double logVariance = 2.0 * 2 / (10 * 10);
    assertThat(fit.values("estimate")[0]).isCloseTo(1.5 * Math.exp(logVariance / 2), within(1e-9));
    assertThat(fit.values("direct")[0]).isEqualTo(10);
  }

  @Test
  void seedDecidesAScriptsRandomNumbers() {
    String script =
        "estimate <- function(areas, sample) list(domain = areas$domain, estimate = runif(3))";
    double[] first = fit(request("R", script)).values("estimate");
    assertThat(fit(request("R", script)).values("estimate")).isEqualTo(first);
    Folders.delete(folder.resolve("fit"));
    assertThat(fit(request("R", script).seed(2)).values("estimate")).doesNotContain(first);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "raise ValueError('no luck')|ValueError: no luck (mine.py, line 2)",
        "return dict(domain=['b'], estimate=[1])|lacks the sampled domain [a]",
        "return dict(areas, sd=[-1, 1, 1])|negative sd",
        "__import__('time').sleep(99)|time limit of 1 seconds"
      })
  void faultOfAScriptIsRefusedAndNothingIsWritten(String body, String cause) {
    FitRequest request =
        request("py", "def estimate(areas, sample):\n    " + body + "\n").timeLimit(1);
    Refusals.assertRefused(() -> fit(request), "areas.csv", "mine.py", cause);
    assertThat(folder.resolve("fit")).doesNotExist();
  }

  @Test
  void editedScriptDoesNotOverwriteTheEarlierFit() {
    fit(request("py", SUM_AND_SE.get("py")));
    Refusals.assertRefused(
        () -> fit(request("py", SUM_AND_SE.get("py").replace("y + x", "y - x"))),
        "another command");
  }

  @Test
  void columnOfNumbersWithASlipIsNotPassedAsTextInSilence() {
    FitRequest request = request("py", "def estimate(areas, sample):\n    return areas\n");
    Fixtures.write(folder.resolve("areas.csv"), AREAS.replace("1.5", "1.5x"));
    fit(request);
    assertThat(listener.warnings())
        .contains("row 2, column 'x'", "passed on as text")
        .doesNotContain("kind");
  }

  @Test
  void scopedSettingOnAFileMustBeTheFittedMethods() {
    Path file = Fixtures.inCheckout("reference/deviation/data.csv");
    Function<String, FitRequest> eblup =
        name -> FitRequest.of("fh-eblup", file, folder.resolve(name)).report(false);
    assertThat(fit(eblup.apply("scoped").set("fh-eblup.method", "ml")).values("estimate"))
        .isEqualTo(fit(eblup.apply("bare").set("method", "ml")).values("estimate"))
        .isNotEqualTo(fit(eblup.apply("default")).values("estimate"));
    Refusals.assertRefused(
        () -> fit(eblup.apply("other").set("fhs.a", "2")), "fhs.a is not one of fh-eblup");
  }

  @Test
  void samplersDrawsGiveItsIntervalAndDiagnostics() {
    Path sampler =
        Fixtures.write(
            folder.resolve("sampler.py"),
            """
            def estimate(areas, sample):
                answer = {"domain": areas["domain"], "estimate": areas["estimate"]}
                for k in range(41):
                    answer["draw_%d" % (k + 1)] = [y + (7 * k) % 41 - 20 for y in areas["estimate"]]
                return answer
            """);
    Prerequisites.program("python3");
    Path areas =
        Fixtures.write(folder.resolve("few.csv"), "domain,estimate,variance\na,5,1\nb,9,1\n");
    Sheet fit =
        FitRequest.of(sampler.toString(), areas, folder.resolve("drawn"))
            .chains(1)
            .report(false)
            .run(warning -> {})
            .table("estimates");
    assertThat(fit.values("lower")).containsExactly(-14, -10);
    assertThat(fit.values("upper")).containsExactly(24, 28);
    assertThat(fit.values("ess_bulk")[0]).isPositive();
  }
}
