package org.saelab.studies.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.text.StringEscapeUtils;
import org.saelab.studies.Reports;

/** Checks the reports that are drawn from the release's folders. */
final class SavedReports {
  private SavedReports() {}

  /** Draws a folder's report, which must give no warning, and returns the page unescaped. */
  static String rebuild(Path folder) throws IOException {
    List<String> warnings = new ArrayList<>();
    Path page = Reports.rebuild(folder, warnings::add);
    assertThat(warnings).isEmpty();
    return StringEscapeUtils.unescapeXml(Files.readString(page));
  }

  /** Requires the page to have each sentence, title and cell that the release saved for it. */
  static void assertRebuiltWhole(Path folder) throws IOException {
    JsonNode saved = new ObjectMapper().readTree(folder.resolve("report.json").toFile());
    List<String> texts = new ArrayList<>(saved.findValuesAsText("title"));
    for (String part : List.of("answer", "checks")) {
      saved.required(part).forEach(sentence -> texts.add(sentence.asText()));
    }
    for (JsonNode table : saved.findValues("cells")) {
      for (JsonNode row : table) {
        row.forEach(cell -> texts.addAll(List.of(cell.asText().split(" +"))));
      }
    }
    String page = rebuild(folder);
    assertThat(texts)
        .filteredOn(text -> !page.contains(text))
        .as("missing from the page")
        .isEmpty();
  }
}
