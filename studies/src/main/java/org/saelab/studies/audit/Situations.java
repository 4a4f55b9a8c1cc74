package org.saelab.studies.audit;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.saelab.population.InputException;
import org.saelab.results.folder.AtomicFiles;

/** The study files of the standard situations. */
public final class Situations {
  static final String UNSAMPLED = "unsampled-areas";
  static final String VILLAGES = "villages";
  private static final String SCHOOLS = "schools";

  /** Their names, with those at area level first. */
  public static final List<String> NAMES =
      List.of(
          "model-true",
          "few-areas",
          "small-variance",
          "strong-covariate",
          "outlying-areas",
          "curved",
          "noisy-covariate",
          "spatial",
          UNSAMPLED,
          "three-units",
          "unequal-samples",
          "lognormal",
          "unequal-totals",
          "rare-proportions",
          "clustered-proportions",
          VILLAGES,
          "informative",
          "outlying-units",
          SCHOOLS);

  private Situations() {}

  /** Returns a situation's study file. */
  public static String yaml(String name) {
    if (!NAMES.contains(name)) {
      throw InputException.unknown("situation", name, NAMES);
    }
    return read(name + ".yaml");
  }

  /** Returns the comment that opens a situation's file, which says what it is. */
  public static String description(String name) {
    List<String> lines =
        yaml(name)
            .lines()
            .takeWhile(line -> line.startsWith("# "))
            .map(line -> line.substring(2))
            .toList();
    return String.join(" ", lines);
  }

  /** Writes a study file of a situation into a folder, with any data that it reads. */
  static Path write(String name, String yaml, Path folder) {
    if (name.equals(SCHOOLS)) {
      AtomicFiles.bytes(folder.resolve("schools.csv"), out -> out.write(bytes("schools.csv")));
    }
    Path file = folder.resolve(name + ".yaml");
    AtomicFiles.text(file, out -> out.write(yaml));
    return file;
  }

  private static String read(String resource) {
    try {
      return new String(bytes(resource), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Maven copies the schools from examples/. Classes that were built without it look there. */
  private static byte[] bytes(String resource) throws IOException {
    try (InputStream in = Situations.class.getResourceAsStream(resource)) {
      return in != null
          ? in.readAllBytes()
          : Files.readAllBytes(
              Path.of(System.getProperty("saelab.root", "."), "examples", resource));
    }
  }
}
