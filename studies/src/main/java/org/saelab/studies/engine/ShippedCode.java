package org.saelab.studies.engine;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.saelab.population.InputException;

/** Lays a script's files out for an executor as they lie beside each other here. */
final class ShippedCode {
  /** Starts the place of shipped code. No path that a user would give starts so. */
  static final String FOLDER = "shipped-code-";

  private ShippedCode() {}

  /** Adds the files, the first of which is the script, and returns the script's place. */
  static String add(List<Path> files, Map<String, byte[]> shipped) {
    Path root = Objects.requireNonNull(files.get(0).getParent());
    for (Path file : files) {
      while (!file.startsWith(root) && root.getParent() != null) {
        root = root.getParent();
      }
    }
    String folder = FOLDER + shipped.size() + "/";
    List<String> places = new ArrayList<>();
    for (Path file : files) {
      places.add(folder + root.relativize(file).toString().replace(File.separatorChar, '/'));
      shipped.put(places.get(places.size() - 1), bytes(file));
    }
    return places.get(0);
  }

  static byte[] bytes(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new InputException(file + " cannot be read, and so cannot be shipped to the cluster.");
    }
  }
}
