package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.results.folder.Product;

/** What all commands share: help, exit codes, and which stream says what. */
class MainTest {
  @TempDir Path folder;

  @Test
  void noArgumentsGiveTheUsageAsAnError() {
    Cli.call("").isRefused("Usage: saelab", "run", "estimate");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "estimate", "direct", "select", "sample", "report", "bench"})
  void helpGoesToStandardOutput(String command) {
    Cli help = Cli.ok(command + " --help");
    assertThat(help.out()).contains("Usage: saelab " + command);
    assertThat(help.err()).isEmpty();
  }

  @Test
  void versionIsThatOfTheBuild() {
    assertThat(Cli.ok("--version").out()).isEqualToIgnoringNewLines("saelab " + Product.version());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "estimat|Did you mean 'estimate'?",
        "run deviation --replicats 2|Did you mean '--replicates'?",
        "run deviation --replicates two|'two'",
        "run|STUDY",
        "estimate fh in.csv|--out",
        "report|See 'saelab report --help'."
      })
  void badUsageGetsOneLineThatNamesIt(String line, String named) {
    Cli call = Cli.call(line);
    call.isRefused(named);
    assertThat(call.err()).startsWith("saelab: ").hasLineCount(1);
  }

  @Test
  void argumentThatStartsWithAtIsNoFileOfArguments() {
    Path words = Cli.write(folder.resolve("words"), "--help");
    Cli.call("report @{}", words).isRefused("run.json");
  }

  @Test
  void failureToWriteExitsWithOneAndNoStackTrace() {
    Path frame = Cli.write(folder.resolve("frame.csv"), "id,size\na,1\nb,2\n");
    Cli call = Cli.call("sample {} --design srs --n 1 --out {}", frame, frame.resolve("out.csv"));
    assertThat(call.code()).isEqualTo(1);
    assertThat(call.err()).startsWith("saelab: cannot write").hasLineCount(1);
  }

  @Test
  void benchTakesUnknownOptionsAndSaysHowToInstallIt() {
    Cli.call("bench --quick").isRefused("./saelab bench");
  }
}
