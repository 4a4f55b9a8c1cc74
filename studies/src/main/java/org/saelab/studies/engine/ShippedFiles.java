package org.saelab.studies.engine;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.studies.plan.RunPlan;
import org.saelab.tables.TableReader;

/**
 * Gathers a run's files for the executors. A file's place there is its whole path here, less the
 * root. So two files of one name stay apart, and each keeps the files that lie beside it.
 */
final class ShippedFiles {
  /** A file travels as one array, and Java's arrays end just above this size. */
  private static final long MOST_BYTES = 2_000_000_000L;

  private final RunPlan plan;
  private final Set<Path> read;
  private final Map<String, byte[]> contents = new TreeMap<>();

  /** Starts with all the data that the run has read. */
  ShippedFiles(RunPlan plan) {
    this.plan = plan;
    read = plan.reader().hashes().keySet();
    read.forEach(this::addFile);
  }

  /** Returns the content of each file, by its place. */
  Map<String, byte[]> contents() {
    return contents;
  }

  /**
   * Adds what a path of the request stands for, and returns its place. That is code with all its
   * files, a file, or a folder. Of a folder that the run has read from, only those files are sent.
   */
  String add(Path path) {
    List<Path> code = plan.files().filesOf(path);
    if (!code.isEmpty()) {
      code.forEach(file -> put(place(file), file));
      return place(code.get(0));
    }
    if (!Files.isDirectory(path)) {
      return Files.exists(path) ? addFile(path) : place(path);
    }
    Path folder = real(path);
    if (read.stream().noneMatch(file -> file.startsWith(path))) {
      try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
        all.filter(Files::isRegularFile).forEach(file -> put(place(file), file));
      } catch (IOException e) {
        throw unreadable(path);
      }
    }
    return place(folder);
  }

  /** Links among a file's folders are followed, as ".." after a link leads elsewhere. */
  private String addFile(Path file) {
    Path folder = real(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    String place = place(folder.resolve(file.getFileName()));
    put(place, file);
    return place;
  }

  private void put(String place, Path file) {
    contents.computeIfAbsent(place, unused -> bytes(file, plan.reader()));
  }

  /** Returns a path's place, which has forward slashes and is relative on any system. */
  static String place(Path path) {
    Path whole = path.toAbsolutePath().normalize();
    List<String> names = new ArrayList<>();
    names.add("root" + String.valueOf(whole.getRoot()).replaceAll("\\W", ""));
    whole.forEach(name -> names.add(name.toString()));
    return String.join("/", names);
  }

  private static Path real(Path folder) {
    try {
      return folder.toRealPath();
    } catch (IOException e) {
      throw unreadable(folder);
    }
  }

  /** A pipe can be read only once, and the reader has kept its bytes. */
  private static byte[] bytes(Path file, TableReader reader) {
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw new InputException(
            file + " is past the limit of 2 GB for a file that is shipped to a cluster.");
      }
      return Files.isRegularFile(file) ? Files.readAllBytes(file) : reader.bytes(file);
    } catch (IOException e) {
      throw unreadable(file);
    }
  }

  private static InputException unreadable(Path path) {
    return new InputException(path + " cannot be read, and so cannot be shipped to the cluster.");
  }
}
