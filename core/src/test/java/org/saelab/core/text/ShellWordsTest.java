package org.saelab.core.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShellWordsTest {
  @Test
  void onlyWordsThatNeedItAreQuoted() {
    assertThat(ShellWords.join(List.of("saelab", "--set", "b=1,2", "log(x)", "", "it's")))
        .isEqualTo("saelab --set b=1,2 'log(x)' '' 'it'\\''s'");
  }

  @Test
  void shellReadsEachWordBackAsItWas() throws IOException, InterruptedException {
    assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "there is no POSIX shell");
    List<String> words = new ArrayList<>(List.of("", "two words", "two\nlines", "$PWD", "{a,b}"));
    for (char c = ' '; c <= '~'; c++) {
      words.add(String.valueOf(c));
      words.add("a" + c + "b");
    }

    Process shell =
        new ProcessBuilder("/bin/sh", "-c", "printf '<%s>' " + ShellWords.join(words)).start();
    String printed = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(shell.waitFor()).isZero();
    assertThat(printed).isEqualTo("<" + String.join("><", words) + ">");
  }
}
