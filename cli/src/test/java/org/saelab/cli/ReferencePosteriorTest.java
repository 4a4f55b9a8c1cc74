package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.population.table.ReadOptions;
import org.saelab.population.table.Table;
import org.saelab.population.table.TableReader;

/** The posteriors against long runs of Stan and JAGS. */
class ReferencePosteriorTest {
  private static final String COUNTS = "--covariates log(x) --no-intercept --set zero_counts=drop";

  @TempDir Path folder;

  /**
   * 4.5 standard errors cover the 1,500 rows' four figures. A reference's sd and quantiles have no
   * stated error, so theirs come from its ESS and from the kurtosis and density of our draws.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cs|counts|" + COUNTS,
        "cs-fv|counts|" + COUNTS,
        "mv|counts-monthly|" + COUNTS,
        "fh|deviation|--covariates x",
        "fhs|deviation|--covariates x",
        "fhsc|deviation|--covariates x",
        "fh-by-group|governments|--covariates x",
        "mfh|governments|--covariates x",
        "fhcor|governments|--covariates x --covariance {}",
        "mfhcor|governments|--covariates x --covariance {}",
        "fh-multivariate|compensation|--covariates x1,x2,x3"
      })
  void agreesWithinMonteCarloError(String method, String input, String options) {
    Path reference = Cli.ROOT.resolve("reference").resolve(input);
    Cli.ok(
        "estimate "
            + method
            + " {} --out {} --priors published --draws 4000 --save-draws --no-report "
            + options,
        reference.resolve("data.csv"),
        folder,
        reference.resolve("covariance.csv"));
    Function<Map<String, String>, String> key =
        row ->
            Stream.of("period", "domain", "variable")
                .map(row::get)
                .filter(Objects::nonNull)
                .collect(Collectors.joining(":"));
    var ours =
        Cli.rows(folder.resolve("estimates.csv")).stream()
            .collect(Collectors.toMap(key, row -> row));
    Table draws =
        TableReader.of(ReadOptions.DETECT, warning -> {})
            .read(folder.resolve("draws.csv"), List.of());
    for (var expected : Cli.rows(reference.resolve(method + ".csv"))) {
      String name = key.apply(expected);
      var row = ours.get(name);
      double[] sorted = Arrays.stream(draws.numbers(draws.column(name))).sorted().toArray();
      double sd = Cli.number(row, "sd");
      double inverse =
          1 / Math.min(Cli.number(row, "ess_tail"), Cli.number(row, "ess_bulk"))
              + 1 / Cli.number(expected, "ess_bulk");
      double kurtosis =
          Arrays.stream(sorted)
              .map(x -> Math.pow((x - Cli.number(row, "estimate")) / sd, 4))
              .average()
              .orElseThrow();
      assertThat(Cli.number(row, "estimate"))
          .as(name)
          .isCloseTo(
              Cli.number(expected, "mean"),
              within(4.5 * Math.hypot(Cli.number(row, "mcse"), Cli.number(expected, "mcse"))));
      assertThat(sd)
          .as(name + " sd")
          .isCloseTo(
              Cli.number(expected, "sd"),
              within(4.5 * sd * Math.sqrt((kurtosis - 1) / 4 * inverse)));
      Map.of("lower", 0.025, "upper", 0.975)
          .forEach(
              (end, share) ->
                  assertThat(
                          Arrays.stream(sorted).filter(x -> x < Cli.number(expected, end)).count()
                              / (double) sorted.length)
                      .as(name + " " + end)
                      .isCloseTo(share, within(4.5 * Math.sqrt(0.025 * 0.975 * inverse))));
    }
  }
}
