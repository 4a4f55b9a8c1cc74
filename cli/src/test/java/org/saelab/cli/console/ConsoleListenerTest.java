package org.saelab.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ConsoleListenerTest {
  private static String printed(boolean terminal) {
    StringWriter text = new StringWriter();
    try (ConsoleListener listener = new ConsoleListener(new PrintWriter(text, true), terminal)) {
      listener.progress("Simulating", 0.5);
      listener.warn("mind");
      listener.progress("Simulating", 1);
    }
    return text.toString();
  }

  @Test
  void terminalGetsABarThatIsTakenAway() {
    assertThat(printed(true))
        .containsPattern("\rSimulating 100% \\[=+]")
        .endsWith(" \r")
        .doesNotContain("\033");
  }

  @Test
  void logOfAShortCommandGetsOnlyItsWarnings() {
    assertThat(printed(false)).isEqualTo("warning: mind" + System.lineSeparator());
  }
}
