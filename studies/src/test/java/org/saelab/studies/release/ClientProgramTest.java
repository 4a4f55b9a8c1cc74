package org.saelab.studies.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClientProgramTest {
  @TempDir Path scratch;

  @Test
  void programWrittenForTheReleaseCompilesAndPrintsTheSame()
      throws IOException, ReflectiveOperationException {
    Path classes = Files.createDirectory(scratch.resolve("classes"));
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    String[] arguments = {
      "-proc:none",
      "-classpath",
      System.getProperty("java.class.path"),
      "-d",
      classes.toString(),
      Release.FIRST.home().resolve("Client.java").toString()
    };
    int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);
    assertThat(status).as("javac said: %s", messages).isZero();

    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
      loader
          .loadClass("Client")
          .getMethod("print", Path.class, Path.class, PrintStream.class)
          .invoke(
              null,
              Release.FIRST.inputs(),
              scratch.resolve("work"),
              new PrintStream(printed, true, UTF_8));
    }

    assertThat(withoutAdditions(printed.toString(UTF_8)))
        .containsExactlyElementsOf(
            withoutAdditions(Files.readString(Release.FIRST.home().resolve("client.txt"))));
  }

  /** The summary has gained the rows of new measures, and the pairs their shares left out. */
  private static List<String> withoutAdditions(String text) {
    return text.replaceFirst("(?m)^summary \\d+", "summary")
        .replace(", left_out, estimator_lacks, baseline_lacks", "")
        .lines()
        .toList();
  }
}
