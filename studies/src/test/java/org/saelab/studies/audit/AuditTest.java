package org.saelab.studies.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.saelab.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.core.request.Listener;
import org.saelab.core.request.Options;
import org.saelab.studies.Reports;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.api.Lab;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Prerequisites;
import org.saelab.testing.RecordingListener;
import org.saelab.testing.Rows;

/** The audit's own logic. No test here rests on how good a built-in method is. */
class AuditTest {
  @TempDir Path folder;

  private AuditRequest request(Object method, String... situations) {
    return Options.make(
        AuditRequest.class,
        Map.of(
            "method",
            method,
            "out",
            folder.resolve("out"),
            "situations",
            List.of(situations),
            "replicates",
            10,
            "threads",
            1));
  }

  /** Returns what an audit prints, on one line. The options come as keys and values in turn. */
  private static String findings(AuditRequest request, Object... options) {
    AuditRequest asked = request;
    for (int i = 0; i < options.length; i += 2) {
      asked = Options.with(asked, (String) options[i], options[i + 1]);
    }
    return String.join(" ", Lab.call(asked, Listener.SILENT).summary()).replaceAll("\\s+", " ");
  }

  private List<Map<String, String>> rows(String file) {
    return Rows.read(folder.resolve("out").resolve(file));
  }

  private Map<String, String> line(String situation) {
    return Rows.where(rows("card.csv"), "situation", situation).get(0);
  }

  private Path python(String body) {
    Prerequisites.program("python3");
    return Fixtures.write(
        folder.resolve("mine.py"), "def estimate(areas, sample, parameters):\n" + body.indent(4));
  }

  private static String answer(String estimates) {
    return "return {'domain': areas['domain'], 'estimate': " + estimates + "}";
  }

  @Test
  void everySituationRunsAndGivesTheSameBytesOnAnyThreads() {
    findings(request("fh-eblup"), "replicates", 3);
    Path other = folder.resolve("other");
    findings(request("fh-eblup"), "out", other, "replicates", 3, "threads", 3, "no_report", true);
    assertThat(rows("card.csv")).hasSize(22).allMatch(row -> row.get("status").equals("run"));
    assertThat(rows("summary.csv").stream().map(row -> row.get("scenario")).distinct())
        .containsExactlyElementsOf(Situations.NAMES);
    for (String file : List.of("summary.csv", "card.csv")) {
      assertThat(other.resolve(file)).hasSameBinaryContentAs(folder.resolve("out").resolve(file));
    }
    assertThat(other.resolve("report.html")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"three-units, mean, all", "unsampled-areas, y, unsampled"})
  void figuresAreThoseOfARunOfTheSituationsFile(String name, String variable, String group) {
    findings(request("fh-eblup", name), "seed", 5);
    Path run = folder.resolve("run");
    Path file = Fixtures.write(folder.resolve("own.yaml"), Situations.yaml(name));
    Studies.run(
        RunRequest.fromFile(file).replicates(10).seed(5).out(run).report(false), Listener.SILENT);
    Map<String, Map<String, String>> ofRun = Rows.summary(run);
    ofRun.values().forEach(row -> row.put("scenario", name));
    assertThat(Rows.summary(folder.resolve("out"))).isEqualTo(ofRun);

    Map<String, String> line = line(name);
    String own = variable + " fh-eblup " + group;
    String rival = variable + " " + line.get("best_rival") + " " + group;
    assertThat(line.get("coverage")).isEqualTo(ofRun.get(own + " coverage").get("value"));
    assertThat(Rows.number(line, "coverage_mcse"))
        .isCloseTo(Rows.number(ofRun.get(own + " coverage"), "mcse"), within(1e-9));
    double ratio =
        Rows.number(ofRun.get(own + " rmse"), "value")
            / Rows.number(ofRun.get(rival + " rmse"), "value");
    assertThat(Rows.number(line, "rmse_ratio")).isCloseTo(ratio, within(1e-9));
  }

  @Test
  void scriptsBiasIsNamedAndAnEditIsFittedAgain() throws IOException {
    Path script = python(answer("[y * parameters['k'] for y in areas['estimate']]"));
    AuditRequest request =
        Options.with(
            Options.with(request(script, "model-true"), "set", "k=1.2"), "against", "direct");
    assertThat(findings(request)).contains("Its bias is more than 5%", "It gives no intervals");
    Map<String, String> line = line("model-true");
    assertThat(Rows.number(line, "relative_bias"))
        .isCloseTo(0.2, within(4 * Rows.number(line, "relative_bias_mcse")));

    python(answer("areas['estimate']"));
    RecordingListener listener = new RecordingListener();
    Lab.call(request, listener);
    assertThat(listener.warnings()).contains("model-true: the code of mine has changed");
    assertThat(line("model-true")).containsEntry("rmse_ratio", "1").containsEntry("faults", "");

    Path page = folder.resolve("out/report.html");
    String drawn = Files.readString(page);
    Files.delete(page);
    assertThat(Reports.rebuild(folder.resolve("out"), warning -> {})).hasContent(drawn);
    assertThat(drawn).containsSubsequence("<table>", "model-true", "Where it breaks");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "[y + 0 * sample['y'][0] for y in areas['estimate']]; needs units",
        "[y + (0 if sample is None else 1) for y in areas['estimate']]; needs units",
        "[y + 0 * n for y, n in zip(areas['estimate'], areas['n'])]; needs the areas' sizes, such"
            + " as n",
        "[y + __import__('random').random() for y in areas['estimate']]; \"\""
      })
  void scriptRunsAtAreaLevelUnlessItUsesTheUnits(String estimates, String reason) {
    findings(request(python(answer(estimates)), "model-true", "three-units"), "replicates", 2);
    assertThat(line("model-true"))
        .containsEntry("status", reason.isEmpty() ? "run" : "not run")
        .containsEntry("reason", reason);
    assertThat(line("three-units")).containsEntry("status", "run");
  }

  @Test
  void failuresAreShownAndLoseNoOtherSituation() {
    Path script =
        python(
            """
            assert len(areas['x']) != 15, 'too few areas'
            assert len(areas['x']) == 30 or areas['x'][0] > 0, 'a negative x'
            return {'domain': areas['domain'], 'estimate': areas['estimate'], 'sd': [9] * len(areas['x'])}
            """);
    String findings = findings(request(script, "model-true", "few-areas"), "replicates", 20);
    assertThat(findings)
        .contains("It has no figures in few-areas", "too few areas", "a negative x");
    assertThat(line("few-areas")).containsEntry("status", "failed");
    double failed = Rows.where(rows("model-true/failures.csv"), "estimator", "mine").size() / 20.0;
    assertThat(failed).isPositive();
    assertThat(Rows.number(line("model-true"), "no_estimate")).isCloseTo(failed, within(1e-9));
    assertThat(Rows.number(line("model-true"), "coverage")).isCloseTo(1 - failed, within(1e-9));
    assertRefused(
        () -> findings(request(script, "few-areas")), "no figures in any", "too few areas");
  }

  @Test
  void scriptFindsXAmongTheSchoolsToo() {
    findings(request(python(answer("areas['x']")), "schools"), "replicates", 2);
    // Last year's scores were lower, by 33 of about 670.
    assertThat(Rows.number(line("schools"), "relative_bias")).isBetween(-0.06, -0.03);
  }

  @Test
  void rivalIsLeftOutOnlyWhereItsNeedsAreUnmet() {
    AuditRequest request = request("direct", "curved", "three-units");
    assertThat(findings(request, "against", "greg"))
        .contains("greg needs a population of units, so it is no rival in curved.");
    assertThat(line("curved")).containsEntry("best_rival", "").containsEntry("rmse_ratio", "");
    assertThat(line("three-units")).containsEntry("best_rival", "greg");
    assertThat(rows("summary.csv").stream().map(row -> row.get("estimator")).distinct())
        .containsExactly("direct", "greg");
  }

  @Test
  void methodForProportionsRunsOnlyOnThose() {
    findings(
        request("fh-arcsine", "three-units", "lognormal", "rare-proportions"), "replicates", 2);
    assertThat(rows("card.csv").stream().map(row -> row.get("variable") + row.get("reason")))
        .containsExactly("headcount", "mean", "needs proportions");
  }

  @ParameterizedTest
  @CsvSource({"textbook, yes, true", "fh-eblup.textbook, yes, true", "method, ml, false"})
  void settingReachesTheMethodBesideItsTextbookForm(String key, String value, boolean isSame) {
    findings(request("fh-eblup", "three-units"), "against", "textbook", "set", key + "=" + value);
    assertThat(line("three-units")).containsEntry("best_rival", "fh-eblup-textbook");
    assertThat(line("three-units").get("rmse_ratio").equals("1")).isEqualTo(isSame);
  }

  @Test
  void badRequestIsRefusedBeforeAnyWork() {
    assertRefused(() -> findings(request("cs")), "cs needs counts, which none");
    assertRefused(() -> findings(request("fh-multivariate")), "needs several variables");
    assertRefused(() -> findings(request("bhf", "curved")), "none of the chosen situations");
    assertRefused(() -> findings(request("fh", "curvd")), "Did you mean 'curved'");
    assertRefused(() -> findings(request("fh"), "against", "fh"), "is the method that is audited");
    assertRefused(() -> findings(request("fh-eblup"), "set", "metod=ml"), "Did you mean 'method'");
    assertRefused(() -> findings(request("fh"), "set", "fhs.a=1"), "names no estimator");
    assertRefused(() -> findings(request("fh"), "set", "textbook=maybe"), "is not a choice");
    assertRefused(() -> findings(request("fh"), "replicates", 1), "at least 2");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void folderOfAnotherAuditIsLeftAsItWas() throws IOException {
    findings(request("fh-eblup", "curved"));
    Path study = folder.resolve("out/studies/curved.yaml");
    String before = Files.readString(study);
    assertRefused(() -> findings(request("direct", "curved")), "Choose another --out");
    assertRefused(
        () -> findings(request("fh-eblup", "curved"), "set", "method=ml"), "a different study");
    assertThat(study).hasContent(before);
  }
}
