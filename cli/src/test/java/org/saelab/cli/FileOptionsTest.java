package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each command that reads a table reads it as --encoding, --separator and --decimal say. */
class FileOptionsTest {
  private static final String SAMPLE = "sample {} --out {} --design sampford --n 4 --size estimate";

  /** In windows-1250. Read without help, the numbers are ambiguous and the first name is wrong. */
  private static final String TABLE =
      """
      domain;estimate;variance;w
      Łódź;1,500;1,250;2
      b;2,250;1,250;2
      c;4,125;1,250;2
      d;3,750;1,250;2
      """;

  @TempDir Path folder;

  private Cli call(String line) throws IOException {
    Path file = Files.writeString(folder.resolve("in.csv"), TABLE, Charset.forName("windows-1250"));
    return Cli.call(line, file, folder.resolve("out"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SAMPLE,
        "estimate fh-eblup {} --out {} --no-report",
        "direct {} --out {} --y estimate --weight w --statistic total",
        "select {} --out {} --factors domain",
        "run census --set data={} --out {} --set domain=domain --set y=estimate --set n=2"
      })
  void decimalMarkAndSeparatorReachTheReader(String line) throws IOException {
    call(line).isRefused("--decimal");
    call(line + " --decimal comma --separator pipe").isRefused("domain;estimate");
  }

  @Test
  void optionsDecideTheTextAndTheNumbers() throws IOException {
    Cli call = call(SAMPLE + " --encoding windows-1250 --separator semicolon --decimal comma");
    assertThat(call.succeeded().err()).isEmpty();
    assertThat(folder.resolve("out")).content(StandardCharsets.UTF_8).contains("Łódź,1.5");
  }

  @Test
  void guessedEncodingGetsAWarning() throws IOException {
    assertThat(call(SAMPLE + " --decimal comma").succeeded().err())
        .startsWith("warning: ")
        .contains("--encoding");
  }

  @ParameterizedTest
  @CsvSource({"--encoding, utf-8", "--separator, semicolon", "--decimal, point"})
  void unknownValueIsRefusedWithAKnownOne(String option, String known) throws IOException {
    call(SAMPLE + " " + option + " other").isRefused("'other'", known);
  }
}
