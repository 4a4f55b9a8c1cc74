package org.saelab.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.saelab.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.core.request.Listener;
import org.saelab.estimators.Estimates;
import org.saelab.studies.api.AreaEstimator;
import org.saelab.studies.api.Lab;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Prerequisites;
import org.saelab.testing.Programs;

/** The report and tables of a study, as a browser, LaTeX and a spreadsheet meet them. */
class ReportsTest {
  private static final List<String> AWKWARD_NAMES =
      List.of("<b>", "=1+1", "50%_&", "São Tomé", "<a href=\"x\">y</a>");

  /** Puts the counts of requests and of drawn figures, and whether tables show, in the title. */
  private static final String PROBE =
      """
      <script>
      onload = () => {
        document.title = [
          'probe',
          performance.getEntriesByType('resource').length,
          [...document.images].filter(image => image.naturalWidth > 100).length,
          document.querySelectorAll('table').length > 2
        ].join();
      };
      </script>
      """;

  @TempDir Path folder;

  private Path runWithAwkwardNames() {
    RunRequest request =
        RunRequest.of("deviation")
            .set("b", "1")
            .set("lambda", "4")
            .estimators(List.of("direct"))
            .replicates(20)
            .out(folder.resolve("run"));
    AreaEstimator direct =
        (areas, sample, random) ->
            Estimates.normal(areas.values("estimate"), areas.values("variance"));
    for (String name : AWKWARD_NAMES) {
      request.addEstimator(name, direct);
    }
    return Lab.run(request).folder();
  }

  private static Path rebuild(Path run) {
    return Reports.rebuild(run, warning -> {});
  }

  private static String withoutPictures(Path page) throws IOException {
    return Files.readString(page).replaceAll("base64,[^\"]*", "");
  }

  @Test
  void namesStayTextInEveryFileAndInARebuiltReport() throws IOException {
    Path run = runWithAwkwardNames();
    Path page = run.resolve("report.html");
    assertThat(page)
        .content(StandardCharsets.UTF_8)
        .contains("&lt;b&gt;", "50%_&amp;", "São Tomé")
        .doesNotContain("<b>", "<a href=\"x");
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

    String first = withoutPictures(page);
    Files.delete(page);
    rebuild(run);
    assertThat(withoutPictures(page)).isEqualTo(first);
  }

  @Test
  void latexTablesCompile() throws IOException, InterruptedException {
    Prerequisites.program("pdflatex");
    runWithAwkwardNames();
    Fixtures.write(
        folder.resolve("all.tex"),
        """
        \\documentclass{article}
        \\begin{document}
        \\input{run/tables/pairs}
        \\input{run/tables/table-3}
        \\input{run/tables/most-accurate}
        \\end{document}
        """);
    assertThat(
            Programs.output(
                folder, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"))
        .contains("Output written");
  }

  /** A copy of the page, less its policy, reports what the browser made of it. */
  @Test
  void browserShowsTablesAndFiguresWithNoErrorOrRequest() throws IOException, InterruptedException {
    Prerequisites.program("chromium");
    Path page = runWithAwkwardNames().resolve("report.html");

    assertThat(Programs.inBrowser(page)).contains("<h3>").doesNotContain("CONSOLE");
    assertThat(Programs.probed(page, PROBE))
        .contains("<title>probe,0,3,true</title>")
        .doesNotContain("CONSOLE");
  }

  @Test
  void unfinishedRunIsReportedAsFarAsItGot() {
    AtomicInteger done = new AtomicInteger();
    Listener stopsAfterEleven =
        new Listener() {
          @Override
          public void progress(String work, double share) {
            done.addAndGet(share > 0 ? 1 : 0);
          }

          @Override
          public boolean wantsToStop() {
            return done.get() > 10;
          }
        };
    RunRequest request =
        RunRequest.of("deviation").estimators(List.of("direct", "fh")).threads(1).out(folder);
    assertThatThrownBy(() -> Studies.run(request, stopsAfterEleven))
        .hasMessageContaining("stopped");

    rebuild(folder);

    assertThat(folder.resolve("report.html"))
        .content()
        .contains("unfinished", "Over 11 replicates");
    assertThat(folder.resolve("summary.csv")).doesNotExist();
  }

  @Test
  void folderWithoutARunIsRefused() {
    assertRefused(() -> rebuild(folder), "run.json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run.json", "report.json", "summary.csv", "figures/lollipop.csv"})
  void damagedFileIsNamedAndNothingChanges(String name) throws IOException {
    Path run = runWithAwkwardNames();
    String page = Files.readString(run.resolve("report.html"));
    Files.writeString(run.resolve(name), "{x");

    assertRefused(() -> rebuild(run), name);
    assertThat(Files.readString(run.resolve("report.html"))).isEqualTo(page);
  }
}
