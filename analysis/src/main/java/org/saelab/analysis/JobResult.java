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
 * What a command on one file has written.
 *
 * @param sheets its tables, by the stem of their file names
 * @param summary what to tell the user
 */
public record JobResult(Path folder, Map<String, Sheet> sheets, String summary) {
  /**
   * No identity has this flag, as a folder from before that setting holds the textbook's figures.
   */
  public static final String TEXTBOOK_FLAG = "--set=textbook=yes";

  /**
   * What a command was asked.
   *
   * @param request the text by which a folder knows it
   * @param flags the options that the request does not hold
   */
  public record Job(
      String method, String request, List<String> flags, Map<String, Double> timings) {}

  /**
   * Writes the tables and run.json. What was asked, the inputs' content and a sentence on the
   * result identify the job.
   *
   * @param sentence its wording never changes, so that an earlier release's folder is still known
   */
  public static JobResult write(
      Job job,
      Path folder,
      TableReader reader,
      Map<String, Sheet> sheets,
      String sentence,
      String summary) {
    List<String> flags = new ArrayList<>(job.flags());
    flags.addAll(reader.steps().flags());
    List<String> asked =
        new ArrayList<>(List.of(job.request(), StoredText.of(reader.hashes()), sentence));
    asked.addAll(flags);
    asked.remove(TEXTBOOK_FLAG);
    String identity = TableReader.identity(asked, List.of());
    try (RunFolder locked = JobFolder.open(folder, identity)) {
      Map<String, Object> json =
          JobFolder.description(
              folder, job.method(), identity, List.of("saelab", job.method()), reader.hashes());
      json.put("request", job.request());
      if (!flags.isEmpty()) {
        json.put("options", flags);
      }
      json.put("summary", summary);
      json.putAll(job.timings());
      Json.write(locked.path().resolve("run.json"), json);
      sheets.forEach((name, sheet) -> AtomicFiles.csv(folder.resolve(name + ".csv"), sheet));
    }
    return new JobResult(folder, sheets, summary);
  }
}
