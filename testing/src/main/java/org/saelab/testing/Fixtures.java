package org.saelab.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The files that tests start from. */
public final class Fixtures {
  private static final Path ROOT = Path.of(System.getProperty("saelab.root"));

  private Fixtures() {}

  /** Resolves a path such as {@code reference/counts/data.csv} against the top of the checkout. */
  public static Path inCheckout(String path) {
    return ROOT.resolve(path);
  }

  /** Writes a file, and any folders above it. */
  public static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Copies a folder to a place that does not exist yet, and returns the copy. */
  public static Path copyFolder(Path source, Path copy) {
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(source.relativize(file).toString()));
      }
      return copy;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
