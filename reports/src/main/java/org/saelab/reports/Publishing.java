package org.saelab.reports;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.saelab.results.folder.FolderException;

/** Steps that follow once a folder's results are saved. */
public final class Publishing {
  private Publishing() {}

  /** Takes a step whose failure must not lose the results, and so is only a warning. */
  public static void attempt(String what, Path folder, Consumer<String> warnings, Runnable step) {
    try {
      step.run();
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      boolean isWorded = e instanceof UncheckedIOException || e instanceof FolderException;
      String cause = isWorded ? String.valueOf(e.getMessage()) : e.toString();
      warnings.accept(
          "%s could not be made: %s. The results are saved in %s all the same."
              .formatted(what, cause.replaceFirst("\\.$", ""), folder));
    }
  }
}
