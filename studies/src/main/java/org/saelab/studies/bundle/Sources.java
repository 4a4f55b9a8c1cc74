package org.saelab.studies.bundle;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.Json;
import org.saelab.tables.source.StoredFile;

/**
 * What sources.json says of the last command that finished in a run's folder. A place is a path
 * within a bundle, with forward slashes.
 *
 * @param command the words that repeat the run, and write to {@link #REPEAT}
 * @param currentFolder the place from which they are given; blank for the top
 * @param places the place of each path that the request names, and of each outermost folder
 * @param versions all that the folder's commands have seen of each program and package
 * @param obstacles why the run cannot be bundled
 * @param summary the SHA-256 of the summary.csv to which this record belongs
 */
record Sources(
    List<String> command,
    String currentFolder,
    List<Input> inputs,
    Map<String, String> places,
    Map<String, List<String>> versions,
    boolean lacksEarlierVersions,
    List<String> obstacles,
    String summary) {

  /** Holds the copies, in a run's folder as in a bundle. */
  static final String FOLDER = "sources";

  static final String FILE = "sources.json";
  static final String REPEAT = "repeat";

  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  /** The folder has a copy of all but data. */
  enum Kind {
    STUDY,
    CODE,
    DATA
  }

  /** A file that the run read, with its whole path on the author's machine. */
  record Input(String place, Kind kind, String sha256, String original) {}

  /** Returns a folder's record; nothing if it is absent or damaged. */
  static Optional<Sources> read(Path folder) {
    try {
      return Optional.ofNullable(MAPPER.readValue(folder.resolve(FILE).toFile(), Sources.class));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  void write(Path folder) {
    AtomicFiles.text(
        folder.resolve(FILE),
        out -> out.write(MAPPER.writer(Json.LAYOUT).writeValueAsString(this) + "\n"));
  }

  static String hash(Path file) {
    return StoredFile.of(file).hash(file.toString());
  }
}
