package org.saelab.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.saelab.population.InputException;

/** The jars that the launcher names for the executors: saelab's own, and SAELAB_CLASSPATH. */
final class ShippedJars {
  private ShippedJars() {}

  /** Spark knows a jar by its name alone, so a second of one name is sent as a renamed copy. */
  static String[] uris() {
    Set<Path> names = new HashSet<>();
    List<String> uris = new ArrayList<>();
    for (String entry : System.getProperty("saelab.jars", "").split(File.pathSeparator, -1)) {
      if (!entry.isEmpty()) {
        Path jar = Path.of(entry);
        uris.add((names.add(jar.getFileName()) ? jar : copy(jar)).toUri().toString());
      }
    }
    return uris.toArray(String[]::new);
  }

  private static Path copy(Path jar) {
    try {
      Path copy = Files.createTempFile("saelab", ".jar");
      copy.toFile().deleteOnExit();
      return Files.write(copy, Files.readAllBytes(jar));
    } catch (IOException e) {
      throw new InputException(jar + " cannot be copied for the cluster: " + e.getMessage() + ".");
    }
  }
}
