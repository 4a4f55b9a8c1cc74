package org.saelab.methods.scripts;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.saelab.tables.TableReader;

/**
 * The files that a script reads in its calls, such as a JAGS model.
 *
 * <p>They are not known when the script is loaded, so the folder records each with the content that
 * it first had. A later run adds those that differ from the record to the script's digest. Fits
 * that share a digest have therefore read the same content.
 */
final class CallFiles {
  /** A file as this run found it. Its time and size spare hashing it again. */
  private record Found(long modified, long size, String digest) {
    static Found of(Path file) {
      return new Found(
          file.toFile().lastModified(),
          file.toFile().length(),
          Files.isRegularFile(file) && Files.isReadable(file)
              ? TableReader.identity(List.of(), List.of(file))
              : "absent");
    }

    boolean isCurrent(Path file) {
      return file.toFile().lastModified() == modified && file.toFile().length() == size;
    }
  }

  private final Path folder;
  private final String script;
  private final ScriptRecord record;
  private final Map<Path, Found> found = new TreeMap<>();

  /** Those that are part of the digest as loaded, and that calls read again. */
  private final Set<Path> loaded = new HashSet<>();

  private final String digest;

  /** Takes the script's folder, and its digest as loaded. */
  CallFiles(Path folder, String script, ScriptRecord record) {
    this.folder = folder;
    this.script = script;
    this.record = record;
    List<String> edits = new ArrayList<>();
    for (Map.Entry<String, String> first : record.files(script).entrySet()) {
      Path file = folder.resolve(first.getKey()).normalize();
      String now = found.computeIfAbsent(file, Found::of).digest();
      if (!now.equals(first.getValue())) {
        edits.add(script + " " + first.getKey() + " " + now);
      }
    }
    digest = edits.isEmpty() ? script : TableReader.identity(edits, List.of());
  }

  /** Returns the digest of the script together with these files. */
  String digest() {
    return digest;
  }

  List<Path> all() {
    return found.keySet().stream().filter(Files::isRegularFile).toList();
  }

  void addNamed(Path file) {
    record.noteNamed(script, name(file), found.computeIfAbsent(file, Found::of).digest());
  }

  void addRead(Path file) {
    record.noteRead(script, name(file), found.computeIfAbsent(file, Found::of).digest());
  }

  /** Notes that a call has read a file which the digest as loaded already covers. */
  void addLoaded(Path file) {
    found.computeIfAbsent(file, Found::of);
    loaded.add(file);
  }

  /**
   * Stops the run if a file that calls read has been edited. One that is only named, and that is
   * written during the run, is taken for their output.
   */
  void requireUnedited() {
    for (Map.Entry<Path, Found> before : new TreeMap<>(found).entrySet()) {
      Path file = before.getKey();
      if (before.getValue().isCurrent(file)) {
        continue;
      }
      if (loaded.contains(file) || record.isRead(script, name(file))) {
        Found now = Found.of(file);
        if (!now.digest().equals(before.getValue().digest())) {
          throw new CancellationException(
              file + " was edited during the run. Give the same command" + " again.");
        }
        found.put(file, now);
      } else {
        found.remove(file);
        record.forgetNamed(script, name(file));
      }
    }
  }

  /** A path from the script's folder stays true when both are moved or shipped. */
  private String name(Path file) {
    Path path = file.startsWith(folder.getRoot()) ? folder.relativize(file) : file;
    return path.toString().replace(File.separatorChar, '/');
  }
}
