package org.saelab.studies.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.core.request.Listener;
import org.saelab.methods.settings.Textbook;
import org.saelab.reports.page.ReportFiles;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.plan.RunPlan;
import org.saelab.studies.plan.ScenarioEstimator;
import org.saelab.studies.request.Attachments;
import org.saelab.studies.request.StudyRequest;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** How the setting textbook reaches a study's estimators, its verdicts and its report. */
class TextbookStudiesTest {
  @TempDir Path scratch;

  private RunRequest paper(String name) {
    return RunRequest.of("deviation")
        .set("b", "1")
        .set("lambda", "8")
        .estimators(List.of("direct", "fh-eblup"))
        .replicates(2)
        .report(false)
        .out(scratch.resolve(name));
  }

  private RunRequest own(String name) {
    return RunRequest.of("custom")
        .set("generator", "area-level")
        .set("domains", "10")
        .replicates(2)
        .report(false)
        .out(scratch.resolve(name));
  }

  private static Path run(RunRequest request) {
    return Studies.run(request, Listener.SILENT).folder();
  }

  private static <T> T planned(RunRequest request, Function<RunPlan, T> question) {
    return planned(request.build(), request.attachments(), question);
  }

  private static <T> T planned(
      StudyRequest request, Attachments attached, Function<RunPlan, T> question) {
    try (RunPlan plan =
        RunPlan.open(Studies.definition(request.study()), request, attached, Listener.SILENT)) {
      return question.apply(plan);
    }
  }

  /** Returns the estimators of the first scenario that have textbook=yes. */
  private static List<String> printed(RunPlan plan) {
    List<String> names = new ArrayList<>();
    for (ScenarioEstimator entry : plan.scenarios().get(0).entries()) {
      if (Textbook.isOn(entry.settings())) {
        names.add(entry.name());
      }
    }
    return names;
  }

  @Test
  void papersCellsAreNotComparedWithTheDefaults() {
    String reason = "the paper did not use textbook=no";
    List<Map<String, String>> cells =
        Rows.read(run(paper("no").set("textbook", "no")).resolve("comparison.csv"));
    assertThat(cells).isNotEmpty().allMatch(cell -> reason.equals(cell.get("reason")));
    assertThat(run(paper("yes")).resolve("comparison.csv")).content().doesNotContain("textbook");
  }

  @Test
  void bareKeyReachesEveryMethodAndAScopedOneOverridesIt() {
    SmallAreaMethod eblup = Methods.catalogue().named("fh-eblup");
    RunRequest request =
        own("run")
            .addEstimator("variant", "fh-eblup")
            .addMethod(eblup)
            .estimators(List.of("fh", "fhs", "variant"))
            .set("textbook", "yes")
            .set("fhs.textbook", "no");
    assertThat(planned(request, TextbookStudiesTest::printed))
        .containsExactlyInAnyOrder("fh", "variant", "fh-eblup");
  }

  @Test
  void scenariosOfAGridShareTheirSamples() {
    Path both = run(own("both").grid("textbook", List.of("no", "yes")));
    for (String value : List.of("no", "yes")) {
      List<Map<String, String>> alone =
          Rows.read(run(own(value).set("textbook", value)).resolve("summary.csv"));
      List<Map<String, String>> ofGrid =
          Rows.where(Rows.read(both.resolve("summary.csv")), "scenario", "textbook=" + value);
      assertThat(Rows.numbers(ofGrid, "value")).isEqualTo(Rows.numbers(alone, "value"));
    }
  }

  @Test
  void reportSaysWhenTheEstimatorsAreTheTextbooks() {
    String words = "as their papers print them";
    assertThat(run(own("yes").set("textbook", "yes")).resolve(ReportFiles.FILE))
        .content()
        .containsOnlyOnce(words);
    assertThat(run(own("no")).resolve(ReportFiles.FILE)).content().doesNotContain(words);
  }

  @Test
  void shipmentCarriesWhatARunTakesFromItsFolder() {
    Path old =
        Fixtures.copyFolder(Fixtures.inCheckout("reference/format-1"), scratch.resolve("old"));
    Shipment shipment = planned(own("unused").out(old), Shipment::of);

    StudyRequest onExecutor = shipment.unpack(scratch.resolve("executor"));
    assertThat(planned(onExecutor, Attachments.NONE, TextbookStudiesTest::printed))
        .contains("fh-eblup");
  }
}
