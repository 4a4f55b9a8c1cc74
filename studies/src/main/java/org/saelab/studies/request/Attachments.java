package org.saelab.studies.request;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.tables.TableReader;

/**
 * What travels beside a request, as it is no option: Java objects, and the study file it came from.
 *
 * @param code the generator, design and targets, by the settings that would name their files
 * @param methods the added estimators, by name
 * @param origins the file and line of things such as "setting b", with which messages start
 */
public record Attachments(
    Map<String, Object> code,
    Map<String, SmallAreaMethod> methods,
    Map<String, String> origins,
    @Nullable StudyFile file) {

  public static final Attachments NONE = new Attachments(Map.of(), Map.of(), Map.of(), null);

  /** A study file, what it asks for by itself, and its text, which is blank for a pipe. */
  public record StudyFile(Path path, StudyRequest request, String text) {
    /** Takes the text of a file that has just been read. */
    public StudyFile(Path path, StudyRequest request) {
      this(
          path,
          request,
          Files.isRegularFile(path)
              ? TableReader.text(path, (int) path.toFile().length() * 3)
              : "");
    }
  }

  /** Returns the place of something in the study file; blank if it is not from there. */
  public String origin(String thing) {
    return origins.getOrDefault(thing, "");
  }
}
