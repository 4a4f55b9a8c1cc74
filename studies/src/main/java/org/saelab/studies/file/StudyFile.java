package org.saelab.studies.file;

import java.nio.file.Path;
import java.util.Locale;
import org.saelab.studies.RunRequest;

/**
 * Reads a study file into a request.
 *
 * @deprecated use {@link RunRequest#fromFile}
 */
@Deprecated
public final class StudyFile {
  private StudyFile() {}

  public static boolean isOne(String study) {
    return study.toLowerCase(Locale.ROOT).matches(".*\\.ya?ml");
  }

  public static RunRequest read(Path file) {
    return RunRequest.fromFile(file);
  }
}
