package org.saelab.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Runs the programs in which people open what saelab writes. */
public final class Programs {
  private Programs() {}

  /** Runs a command in a folder, requires it to succeed, and returns all that it printed. */
  public static String output(Path folder, String... command)
      throws IOException, InterruptedException {
    Path log = folder.resolve("output.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    assertThat(process.waitFor(120, TimeUnit.SECONDS)).isTrue();
    String text = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    assertThat(process.exitValue()).as(text).isZero();
    return text;
  }

  /** Returns a page as a browser holds it once loaded, and any message of its console. */
  public static String inBrowser(Path page) throws IOException, InterruptedException {
    return output(
        page.resolveSibling("."),
        Prerequisites.program("chromium"),
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        "--disable-background-networking",
        "--enable-logging=stderr",
        "--window-size=500,900",
        "--user-data-dir=" + page.resolveSibling("profile"),
        "--dump-dom",
        page.toUri().toString());
  }

  /**
   * Opens a copy of a page that has a script after it, and not the policy that would forbid that.
   */
  public static String probed(Path page, String script) throws IOException, InterruptedException {
    String withoutPolicy = Files.readString(page).replaceFirst("<meta http-equiv[^>]*>", "");
    return inBrowser(Fixtures.write(page.resolveSibling("probe.html"), withoutPolicy + script));
  }
}
