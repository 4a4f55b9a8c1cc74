package org.saelab.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.JobFolder;
import org.saelab.results.folder.Json;
import org.saelab.results.folder.RunFolder;
import org.saelab.results.folder.StoredText;
import org.saelab.results.table.Sheet;
import org.saelab.tables.TableReader;

/**
 * What a command on one file was asked, as its folder's run.json has it.
 *
 * @param request the text by which a folder knows it
 * @param flags the options that this text does not hold
 */
public record JobDescription(
    String method, String request, List<String> flags, Map<String, Double> timings) {
  /**
   * No identity has this flag, as a folder from before that setting holds the textbook's figures.
   */
  public static final String TEXTBOOK_FLAG = "--set=textbook=yes";

  /**
   * Writes the tables and run.json. What was asked, the inputs' content and a sentence on the
   * result identify the job.
   *
   * @param sentence its wording never changes, so that an earlier release's folder is still known
   */
  public void write(
      Path folder, TableReader reader, Map<String, Sheet> sheets, String sentence, String summary) {
    List<String> options = new ArrayList<>(flags);
    options.addAll(reader.steps().flags());
    List<String> asked =
        new ArrayList<>(List.of(request, StoredText.of(reader.hashes()), sentence));
    asked.addAll(options);
    asked.remove(TEXTBOOK_FLAG);
    String identity = TableReader.identity(asked, List.of());
    try (RunFolder locked = JobFolder.open(folder, identity)) {
      Map<String, Object> json =
          JobFolder.description(
              folder, method, identity, List.of("saelab", method), reader.hashes());
      json.put("request", request);
      if (!options.isEmpty()) {
        json.put("options", options);
      }
      json.put("summary", summary);
      json.putAll(timings);
      Json.write(locked.path().resolve("run.json"), json);
      sheets.forEach((name, sheet) -> AtomicFiles.csv(folder.resolve(name + ".csv"), sheet));
    }
  }
}
