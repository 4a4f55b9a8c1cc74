package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shortcut round the parser reads a command as the parser does, or not at all. */
class PlainEstimateTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "fh a.csv --out b",
        "fh-eblup a.csv --covariates x,log(z) --no-report --out b --covariates w",
        "fh a.csv --column se=SD --set method=ml --out b --column domain=d"
      })
  void agreesWithTheParser(String words) {
    String[] args = ("estimate " + words).split(" ");
    Object parsed =
        Main.commandLine("estimate").parseArgs(args).subcommand().commandSpec().userObject();
    assertThat(PlainEstimate.of(args).orElseThrow())
        .usingRecursiveComparison()
        .ignoringFields("spec")
        .withEqualsForType(Path::equals, Path.class)
        .isEqualTo(parsed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fh a.csv",
        "fh --out b",
        "fh a.csv --out",
        "fh a.csv --out b --out c",
        "fh a.csv --out --no-report",
        "fh a.csv --out b --seed 2",
        "fh a.csv --out=b",
        "fh a.csv --out b more",
        "fh a.csv --out b --help"
      })
  void leavesTheRestToIt(String words) {
    assertThat(PlainEstimate.of(("estimate " + words).split(" "))).isEmpty();
  }
}
