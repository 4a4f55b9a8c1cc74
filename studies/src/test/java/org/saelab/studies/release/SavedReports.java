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

  /**
   * Requires the page to have each sentence, title and cell that the release saved for it, and a
   * command that gives those figures today.
   */
  static void assertRebuiltWhole(Path folder) throws IOException {
    JsonNode saved = new ObjectMapper().readTree(folder.resolve("report.json").toFile());
    List<String> texts = new ArrayList<>(saved.required("figures").findValuesAsText("title"));
    texts.add(saved.required("title").asText());
    for (String part : List.of("answer", "checks")) {
      saved.required(part).forEach(sentence -> texts.add(sentence.asText()));
    }
    for (String part : List.of("tables", "further")) {
      for (JsonNode table : saved.required(part)) {
        // A table of headers alone is left off the page.
        if (table.required("cells").size() > 1) {
          addTable(table, 0, texts);
        }
      }
    }
    // A section's terms are shown as a list, without their headers.
    saved.path("sections").forEach(section -> addTable(section, 1, texts));
    texts.add("--set textbook=yes");
    String page = rebuild(folder);
    assertThat(texts)
        .filteredOn(text -> !page.contains(text))
        .as("missing from the page")
        .isEmpty();
  }

  private static void addTable(JsonNode table, int firstRow, List<String> texts) {
    texts.add(table.required("title").asText());
    JsonNode rows = table.required("cells");
    for (int row = firstRow; row < rows.size(); row++) {
      rows.get(row).forEach(cell -> texts.addAll(List.of(cell.asText().split(" +"))));
    }
  }
}
