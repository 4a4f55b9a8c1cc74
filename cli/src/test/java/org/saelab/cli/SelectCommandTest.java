package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectCommandTest {
  @TempDir Path folder;

  private Path direct;

  @BeforeEach
  void estimateDomains() {
    Cli.ok(
        "direct {} --out {} --y y1,y2 --weight w --domain a,b,c --statistic mean --smooth-by a"
            + " --smooth-plain",
        Cli.ROOT.resolve("reference/r/units.csv"),
        folder.resolve("direct"));
    direct = folder.resolve("direct/estimates.csv");
  }

  private Cli select(String options) {
    return Cli.call("select {} --out {} " + options, direct, folder.resolve("select"));
  }

  @Test
  void printedCovariatesAreTheSelectedOnesAndEstimateTakesThem() {
    String printed =
        select("--factors a,b,c")
            .succeeded()
            .out()
            .lines()
            .filter(line -> line.startsWith("--covariates"))
            .findFirst()
            .orElseThrow();

    Path table = folder.resolve("select/covariates.csv");
    List<String> candidates = Cli.column(table, "covariate");
    List<String> verdicts = Cli.column(table, "selected");
    List<String> selected =
        IntStream.range(0, candidates.size())
            .filter(row -> verdicts.get(row).equals("true"))
            .mapToObj(candidates::get)
            .toList();
    assertThat(printed.substring("--covariates ".length()).split(","))
        .containsExactlyInAnyOrderElementsOf(selected);

    Cli.ok(
        "estimate fh-multivariate {} --out {} --no-report --draws 20 --set covariance_prior=lkj "
            + printed,
        direct,
        folder.resolve("fit"));
    assertThat(Cli.column(folder.resolve("fit/estimates.csv"), "sampled"))
        .hasSize(80)
        .containsOnly("true");
  }

  @Test
  void optionsReachTheJob() {
    Cli call =
        select("--factors a,b --y se_y1,n --transform log --threshold 0.01 --seed 5").succeeded();

    assertThat(call.out()).contains("Results are in " + folder.resolve("select"));
    assertThat(folder.resolve("select/run.json"))
        .content()
        .contains(
            "factors=[a, b]", "responses=[se_y1, n]", "logs=true", "threshold=0.01", "seed=5");
  }

  @ParameterizedTest
  @CsvSource({
    "--factors nowhere, nowhere",
    "--factors a --y nowhere, nowhere",
    "--factors a --threshold -1, --threshold",
    "--factors a --transform log, has no log"
  })
  void badOptionIsNamedAndNothingIsWritten(String options, String named) {
    select(options).isRefused(named);
    assertThat(folder.resolve("select")).doesNotExist();
  }
}
