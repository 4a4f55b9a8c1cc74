package org.saelab.studies.jobs;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.saelab.population.table.TableReader;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.JobFolder;
import org.saelab.results.folder.Json;
import org.saelab.results.folder.RunFolder;
import org.saelab.results.table.Sheet;

/**
 * What a command on one file has written.
 *
 * @param sheets its tables, by the stem of their file names
 * @param summary what to tell the user
 */
public record JobResult(Path folder, Map<String, Sheet> sheets, String summary) {
  /**
   * Writes the tables and run.json. The request's text and the inputs' content identify the job.
   */
  static JobResult write(
      String method,
      Record request,
      Path folder,
      TableReader reader,
      Map<String, Sheet> sheets,
      String summary) {
    String identity =
        TableReader.identity(
            List.of(request.toString(), reader.hashes().toString(), summary), List.of());
    try (RunFolder locked = JobFolder.open(folder, identity)) {
      Map<String, Object> json =
          JobFolder.description(method, identity, List.of("saelab", method), reader.hashes());
      json.put("request", request.toString());
      json.put("summary", summary);
      Json.write(locked.path().resolve("run.json"), json);
      sheets.forEach(
          (name, sheet) -> AtomicFiles.csv(folder.resolve(name + ".csv"), sheet::writeTo));
    }
    return new JobResult(folder, sheets, summary);
  }
}
