package org.saelab.methods;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.tables.TableReader;

/** Identifies the code of a method from the class path, so that two versions are never pooled. */
public final class JarCode {
  private JarCode() {}

  /**
   * Returns the digest of the method's jar, or of its package's classes if they lie in a folder.
   */
  public static String digest(SmallAreaMethod method) {
    CodeSource source = method.getClass().getProtectionDomain().getCodeSource();
    if (source == null || !source.getLocation().getProtocol().equals("file")) {
      return method.getClass().getName();
    }
    try {
      Path place = Path.of(source.getLocation().toURI());
      if (!Files.isDirectory(place)) {
        return TableReader.identity(List.of(), List.of(place));
      }
      Path folder = place.resolve(method.getClass().getPackageName().replace('.', '/'));
      try (Stream<Path> files = Files.list(folder)) {
        return TableReader.identity(
            List.of(), files.filter(file -> file.toString().endsWith(".class")).sorted().toList());
      }
    } catch (IOException | URISyntaxException e) {
      throw new InputException("the code of " + method.name() + " cannot be read: " + e + ".");
    }
  }
}
