package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.Estimates;
import org.saelab.studies.RunListener;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.api.Lab;

class ReportTest {
  private static final List<String> NAMES =
      List.of("<b>", "=1+1", "50%_&", "São Tomé", "<a href=\"x\">y</a>");

  @TempDir Path folder;

  private Path run() {
    RunRequest request =
        RunRequest.of("deviation")
            .set("b", "1")
            .set("lambda", "4")
            .estimators(List.of("direct"))
            .replicates(20)
            .out(folder.resolve("run"));
    NAMES.forEach(
        name ->
            request.addEstimator(
                name,
                (areas, sample, random) ->
                    Estimates.normal(areas.values("estimate"), areas.values("variance"))));
    return Lab.run(request).folder();
  }

  private String output(Object... command) throws Exception {
    Path log = folder.resolve("output.txt");
    Process process =
        new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    assertThat(process.waitFor(120, TimeUnit.SECONDS)).isTrue();
    String text = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    assertThat(process.exitValue()).as(text).isZero();
    return text;
  }

  @Test
  void namesStayText() throws IOException {
    Path run = run();
    assertThat(run.resolve("report.html"))
        .content(StandardCharsets.UTF_8)
        .contains("&lt;b&gt;", "50%_&amp;", "São Tomé")
        .doesNotContain("<b>", "<a ");
    assertThat(run.resolve("figures/lollipop.svg"))
        .content(StandardCharsets.UTF_8)
        .contains("&lt;b&gt;", "50%_&amp;", "São Tomé", "=1+1")
        .doesNotContain("<b>", "<a ");
    assertThat(run.resolve("tables/pairs.md"))
        .content(StandardCharsets.UTF_8)
        .contains("\\<b\\>", "50%\\_\\&");
    for (String file :
        List.of("summary.csv", "pairs.csv", "tables/pairs.csv", "figures/lollipop.csv")) {
      assertThat(run.resolve(file)).content().contains(",'=1+1").doesNotContain(",=1+1");
    }
    String page = Files.readString(run.resolve("report.html"));
    Files.delete(run.resolve("report.html"));
    Cli.ok("report {}", run);
    assertThat(Files.readString(run.resolve("report.html")).replaceAll("base64,[^\"]*", ""))
        .isEqualTo(page.replaceAll("base64,[^\"]*", ""));
  }

  @Test
  void latexTablesCompile() throws Exception {
    String program = Cli.program("pdflatex");
    run();
    Cli.write(
        folder.resolve("all.tex"),
        "\\documentclass{article}\\begin{document}\\input{run/tables/pairs}\\input{run/tables/table-3}\\end{document}");
    assertThat(output(program, "-interaction=nonstopmode", "-halt-on-error", "all.tex"))
        .contains("Output written");
  }

  /** A copy of the page, less its policy, reports what the browser made of it. */
  @Test
  void browserShowsTablesAndFiguresWithNoErrorOrRequest() throws Exception {
    String program = Cli.program("chromium");
    Path page = run().resolve("report.html");
    Path probe =
        Cli.write(
            folder.resolve("probe.html"),
            Files.readString(page).replaceFirst("<meta http-equiv[^>]*>", "")
                + "<script>onload = () => { document.title = ['probe',"
                + " performance.getEntriesByType('resource').length,"
                + " [...document.images].filter(image => image.naturalWidth > 100).length,"
                + " document.querySelectorAll('table').length > 2].join(); };</script>");
    for (Path file : List.of(page, probe)) {
      String seen =
          output(
              program,
              "--headless",
              "--no-sandbox",
              "--disable-gpu",
              "--disable-background-networking",
              "--enable-logging=stderr",
              "--user-data-dir=" + folder.resolve("profile"),
              "--dump-dom",
              file.toUri());
      assertThat(seen)
          .contains(file.equals(page) ? "<caption>" : "<title>probe,0,3,true</title>")
          .doesNotContain("CONSOLE");
    }
  }

  @Test
  void unfinishedRunIsReportedAsFarAsItGot() {
    AtomicInteger done = new AtomicInteger();
    RunListener killer =
        new RunListener() {
          @Override
          public void advanced(int replicates) {
            done.addAndGet(replicates);
          }

          @Override
          public boolean wantsToStop() {
            return done.get() > 10;
          }
        };
    assertThatThrownBy(
            () ->
                Studies.run(
                    RunRequest.of("deviation")
                        .estimators(List.of("direct", "fh"))
                        .threads(1)
                        .out(folder),
                    killer))
        .hasMessageContaining("stopped");
    Cli.ok("report {}", folder);
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("unfinished", "Over 11 replicates");
    assertThat(folder.resolve("summary.csv")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"run.json", "report.json", "summary.csv", "figures/lollipop.csv"})
  void damagedFileIsNamedAndNothingChanges(String name) throws IOException {
    Cli.call("report {}", folder).isRefused("run.json");
    Path run = run();
    String page = Files.readString(run.resolve("report.html"));
    Files.writeString(run.resolve(name), "{x");
    Cli.call("report {}", run).isRefused(name);
    assertThat(Files.readString(run.resolve("report.html"))).isEqualTo(page);
  }
}
