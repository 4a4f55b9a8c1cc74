package org.saelab.core;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** Makes and removes temporary folders. */
public final class Folders {
  private Folders() {}

  /** Deletes a folder and all in it, as far as it can. */
  public static void delete(Path folder) {
    File[] entries = Files.isSymbolicLink(folder) ? null : folder.toFile().listFiles();
    Stream.ofNullable(entries).flatMap(Arrays::stream).forEach(entry -> delete(entry.toPath()));
    if (!folder.toFile().delete()) {
      folder.toFile().deleteOnExit();
    }
  }

  public static Path temporary() {
    try {
      return Files.createTempDirectory("saelab");
    } catch (IOException e) {
      throw new UncheckedIOException("cannot create a temporary folder: " + e.getMessage(), e);
    }
  }
}
