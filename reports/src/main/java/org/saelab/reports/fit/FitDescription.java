package org.saelab.reports.fit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saelab.reports.page.Report;
import org.saelab.results.folder.FolderException;
import org.saelab.results.folder.Json;

/** What a fit's run.json says about the way to draw it. */
record FitDescription(Path file, JsonNode json) {
  private static final String COMMAND = "command";

  static FitDescription read(Path folder) {
    Path file = folder.resolve("run.json");
    try {
      return new FitDescription(file, new ObjectMapper().readTree(file.toFile()));
    } catch (IOException e) {
      throw new FolderException(file + " is damaged.");
    }
  }

  Publication publication() {
    return Publication.of(json.path(Publication.KEY));
  }

  double cvThreshold() {
    return json.path(FitPage.CV_THRESHOLD).asDouble(Reliability.USUAL_THRESHOLD);
  }

  boolean hasTitle() {
    return texts(COMMAND).contains("--title");
  }

  List<String> command() {
    return texts(COMMAND);
  }

  /** Returns the warnings for the top of the page. The report of release 0.1.0 saved none. */
  List<String> warnings(Report saved) {
    return saved.warnings().isEmpty() && !json.has(FitPage.NOTICES)
        ? texts("warnings")
        : saved.warnings();
  }

  /** Saves another publication, whose options also replace those at the end of the command. */
  void remember(Publication other) {
    List<String> command = texts(COMMAND);
    List<String> words =
        new ArrayList<>(command.subList(0, command.size() - publication().flags().size()));
    words.addAll(other.flags());
    Map<String, Object> entries = new LinkedHashMap<>();
    json.properties().forEach(entry -> entries.put(entry.getKey(), entry.getValue()));
    entries.put(COMMAND, words);
    entries.put(Publication.KEY, other.json());
    Json.write(file, entries);
  }

  private List<String> texts(String key) {
    return json.path(key).valueStream().map(JsonNode::asText).toList();
  }
}
