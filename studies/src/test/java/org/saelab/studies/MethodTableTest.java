package org.saelab.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.core.request.Listener;
import org.saelab.population.InputException;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.run.RunResult;
import org.saelab.studies.testing.SmallStudies;
import org.saelab.testing.Fixtures;
import org.saelab.testing.Rows;

/** Tries every method in every study, and holds the manual's table to what happens. */
class MethodTableTest {
  private static final Pattern REFUSAL =
      Pattern.compile("(\\S+) needs (.+), which (\\S+) (?:does not have|has only apart)\\..*");

  @TempDir Path folder;

  @Test
  void eachMethodRunsInEachStudyOrNamesItsUnmetNeed() throws IOException {
    Set<String> studies = SmallStudies.all().keySet();
    for (StudyDefinition study : Studies.definitions()) {
      assertThat(studies).contains(study.name());
    }
    StringBuilder table =
        new StringBuilder("| method | " + String.join(" | ", studies) + " |\n|---");
    table.append("|---".repeat(studies.size())).append("|\n");
    for (String method : Methods.catalogue().names()) {
      table.append("| `").append(method).append('`');
      for (String study : studies) {
        table.append(" | ").append(outcome(method, study));
      }
      table.append(" |\n");
    }
    Fixtures.write(Fixtures.inCheckout("studies/target/method-table.md"), table.toString());
    assertThat(Files.readString(Fixtures.inCheckout("docs/methods-in-studies.md")))
        .as("the manual should hold studies/target/method-table.md")
        .contains(table);
  }

  private String outcome(String method, String study) {
    Path out = folder.resolve(study).resolve(method);
    RunRequest request = SmallStudies.request(study, out, method);
    if (study.equals("census") && SmallStudies.needsBinaryY(method)) {
      request.set("targets", "headcount").set("line", "600");
    }
    RunResult result;
    try {
      result = Studies.run(request, Listener.SILENT);
    } catch (InputException e) {
      Matcher refusal = REFUSAL.matcher(e.getMessage());
      assertThat(refusal.matches()).as(e.getMessage()).isTrue();
      assertThat(List.of(refusal.group(1), refusal.group(3))).containsExactly(method, study);
      assertThat(out).doesNotExist();
      return "needs " + refusal.group(2);
    }
    Focus focus = result.focus();
    List<Map<String, String>> failures = Rows.read(out.resolve("failures.csv"));
    String ofTarget = "for the target " + focus.variable() + ",";
    if (failures.stream().anyMatch(failure -> failure.get("cause").startsWith(ofTarget))) {
      return "refuses " + focus.variable();
    }
    Map<String, String> figure =
        Rows.summary(out)
            .get(String.join(" ", focus.variable(), method, focus.group(), focus.measure()));
    assertThat(figure).as("%s in %s: %s", method, study, failures).isNotNull();
    assertThat(Rows.number(figure, "value")).as("%s in %s", method, study).isPositive().isFinite();
    return "runs";
  }
}
