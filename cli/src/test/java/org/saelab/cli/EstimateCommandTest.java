package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.saelab.studies.fit.FitRequest;

class EstimateCommandTest {
  private static final Path AREAS = Cli.ROOT.resolve("reference/deviation/data.csv");

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  /** Fits through the library, and returns estimates.csv. */
  private Path fitted(String method, Path file, String name, UnaryOperator<FitRequest> change) {
    FitRequest request = FitRequest.of(method, file, folder.resolve(name)).draws(50).report(false);
    return change.apply(request).run(warning -> {}).folder().resolve("estimates.csv");
  }

  /** Each chain of this method stays where it starts, so no length of run can converge. */
  @Test
  void chainsThatReachTheirCapWriteTheirFilesAndFailUnlessTheDrawsAreFixed() {
    Path method =
        Cli.write(
            folder.resolve("Stuck.java"),
            """
            import java.util.*;
            import org.saelab.estimators.mcmc.*;
            import org.saelab.studies.spi.*;

            public final class Stuck implements SmallAreaMethod, Model {
              public String name() { return "stuck"; }
              public String description() { return "Chains that do not mix"; }
              public Set<Need<?>> needs() { return Set.of(Need.AREAS); }
              public int targets() { return 3; }
              public List<String> parameters() { return List.of(); }
              public int warmup() { return 1; }
              public Chain start(Tuning tuning) {
                double centre = 100 * tuning.variates().normal();
                return new Chain() {
                  public void sweep() {}
                  public void record(double[] draw) {
                    Arrays.fill(draw, centre + tuning.variates().normal());
                  }
                };
              }
              public Fit fit(Problem problem, FitContext context) {
                ChainPlan asked = context.chainPlan();
                ChainPlan plan = new ChainPlan(4, 1000, Math.min(asked.mostDraws(), 2000), true, 1);
                return Fit.builder(Posterior.sample(this, plan, context.random("chains"))).build();
              }
            }
            """);
    Path data =
        Cli.write(folder.resolve("d.csv"), "domain,estimate,variance\na,1,1\nb,2,1\nc,4,1\n");

    Cli capped = Cli.call("estimate {} {} --no-report --out {}", method, data, out());
    assertThat(capped.code()).as(capped.err()).isEqualTo(1);
    assertThat(capped.err()).contains("reached their cap").doesNotContain("internal error");
    assertThat(Cli.rows(out().resolve("estimates.csv"))).hasSize(3);

    Cli fixed =
        Cli.ok(
            "estimate {} {} --draws 1000 --no-report --out {}",
            method,
            data,
            folder.resolve("fixed"));
    assertThat(fixed.err()).contains("has not converged");
  }

  private static Arguments option(String typed, UnaryOperator<FitRequest> meaning) {
    return arguments(typed, meaning);
  }

  static List<Arguments> options() {
    return List.of(
        option("--covariates x", request -> request.covariates("x")),
        option("--covariates x --covariates log(n)", request -> request.covariates("x,log(n)")),
        option("--column estimate=x", request -> request.column("estimate", "x")),
        option("--transform log", request -> request.transform("log")),
        option("--priors published", request -> request.priors("published")),
        option("--chains 2", request -> request.chains(2)),
        option("--seed 5", request -> request.seed(5)),
        option("--set clusters=3", request -> request.set("clusters", "3")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("options")
  void optionChangesTheFitAsItsRequestDoes(String typed, UnaryOperator<FitRequest> meaning)
      throws IOException {
    Cli.ok("estimate fhsc {} --out {} --draws 50 --no-report " + typed, AREAS, out());

    assertThat(Files.readString(out().resolve("estimates.csv")))
        .isEqualTo(Files.readString(fitted("fhsc", AREAS, "same", meaning)))
        .isNotEqualTo(Files.readString(fitted("fhsc", AREAS, "plain", request -> request)));
  }

  @Test
  void interceptCanBeLeftOut() {
    Cli.ok(
        "estimate fh {} --out {} --draws 50 --no-report --covariates x --no-intercept",
        AREAS,
        out());
    assertThat(out().resolve("estimates.csv"))
        .hasSameBinaryContentAs(
            fitted("fh", AREAS, "same", request -> request.covariates("x").intercept(false)));
  }

  @Test
  void covarianceFileReachesTheFit() {
    Path areas = Cli.ROOT.resolve("reference/governments/data.csv");
    Path pairs = areas.resolveSibling("covariance.csv");

    Cli.ok(
        "estimate fhcor {} --out {} --draws 50 --no-report --covariance {}", areas, out(), pairs);

    assertThat(out().resolve("estimates.csv"))
        .hasSameBinaryContentAs(
            fitted("fhcor", areas, "same", request -> request.covariance(pairs)));
  }

  @Test
  void savedDrawsAreThoseOfEachChain() {
    Cli.ok(
        "estimate fh {} --out {} --chains 3 --draws 20 --threads 2 --save-draws --no-report",
        AREAS,
        out());
    assertThat(Cli.column(out().resolve("draws.csv"), "001")).hasSize(60);
  }

  @Test
  void resultsGoToStandardOutputAndWarningsToStandardError() {
    Path flat =
        Cli.write(
            folder.resolve("in.csv"), "domain,estimate,variance\na,10,1\nb,10.1,1\nc,9.9,1\n");

    Cli call = Cli.ok("estimate fh-eblup {} --set textbook=yes --out {}", flat, out());

    assertThat(call.out())
        .containsIgnoringCase("intercept")
        .contains("Results are in " + out())
        .doesNotContain("warning: ");
    assertThat(call.err()).startsWith("warning: ").contains("model variance is estimated as zero");
    assertThat(out().resolve("report.html")).isNotEmptyFile();
    assertThat(out().resolve("draws.csv")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fhz|''|unknown method 'fhz'",
        "fh|--threads 0|--threads",
        "fh|--chains 0|--chains",
        "fh|--draws 1|--draws",
        "fh|--transform sqrt|'sqrt'",
        "fh|--priors flat|'flat'",
        "fh|--column estimate|--column takes a name",
        "fh|--covariates nowhere|'nowhere'"
      })
  void badOptionIsNamedAndNothingIsWritten(String method, String options, String named) {
    Cli.call("estimate {} {} --out {} " + options, method, AREAS, out()).isRefused(named);
    assertThat(out()).doesNotExist();
  }
}
