package org.saelab.results.folder;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The output folder of a command on one file. It must be unused, or hold the same command's output.
 */
public final class JobFolder {
  private JobFolder() {}

  /** Refuses a folder with anything in it that this job would not write again just the same. */
  public static void requireFree(Path folder, String identity) {
    if (!RunFolder.isUnused(folder) && !identity(folder).equals(Optional.of(identity))) {
      throw new FolderException(
          folder
              + " holds other files or the output of another command or input. Choose another"
              + " --out.");
    }
  }

  public static RunFolder open(Path folder, String identity) {
    requireFree(folder, identity);
    return RunFolder.open(folder);
  }

  /** Returns the entries with which every job's run.json starts. */
  public static Map<String, Object> description(
      Path folder, String method, String identity, List<String> command, Map<Path, String> inputs) {
    Map<String, Object> json = Migration.versions(folder);
    json.put("method", method);
    json.put("command", command);
    json.put("inputs", inputs);
    json.put("identity", identity);
    return json;
  }

  /**
   * Tells whether a folder holds the output of a command on one file, in a format that this release
   * reads.
   */
  public static boolean isOne(Path folder) {
    JsonNode json = read(folder);
    return json.has("method")
        && json.path("format_version").asInt(Integer.MAX_VALUE) <= Manifest.FORMAT_VERSION;
  }

  /** Returns the identity of the job whose output a folder holds, if it holds any. */
  public static Optional<String> identity(Path folder) {
    return isOne(folder) ? Optional.of(read(folder).path("identity").asText()) : Optional.empty();
  }

  private static JsonNode read(Path folder) {
    return Json.readOrEmpty(folder.resolve(Manifest.FILE));
  }
}
