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
 * Tracks the files that a script reads while it is called, such as a JAGS model, so that results
 * from two versions of a file are never pooled.
 *
 * <p>These files are not known when the script is loaded. So the run's folder records each file's
 * digest when it is first seen. If a later run finds a file changed, it gives the script a new
 * digest.
 */
final class RuntimeFiles {
  /** A file's digest. While its time and size stay the same, it is not hashed again. */
  private record Snapshot(long modified, long size, String digest) {
    static Snapshot of(Path file) {
      return new Snapshot(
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
  private final Map<Path, Snapshot> found = new TreeMap<>();

  /** The files that calls read and that the script had already read while it loaded. */
  private final Set<Path> loaded = new HashSet<>();

  private final String digest;

  /** Takes the script's folder, and the digest of the files that it read while it loaded. */
  RuntimeFiles(Path folder, String script, ScriptRecord record) {
    this.folder = folder;
    this.script = script;
    this.record = record;
    List<String> edits = new ArrayList<>();
    for (Map.Entry<String, String> first : record.files(script).entrySet()) {
      Path file = folder.resolve(first.getKey()).normalize();
      String now = found.computeIfAbsent(file, Snapshot::of).digest();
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
    record.noteNamed(script, name(file), found.computeIfAbsent(file, Snapshot::of).digest());
  }

  void addRead(Path file) {
    record.noteRead(script, name(file), found.computeIfAbsent(file, Snapshot::of).digest());
  }

  /** Notes that a call has read a file which the script also read while it loaded. */
  void addLoaded(Path file) {
    found.computeIfAbsent(file, Snapshot::of);
    loaded.add(file);
  }

  /**
   * Stops the run if a file that calls have read has changed. A file that changes but is only named
   * in the script's text is taken to be the script's output, and is no longer tracked.
   */
  void requireUnedited() {
    for (Map.Entry<Path, Snapshot> before : new TreeMap<>(found).entrySet()) {
      Path file = before.getKey();
      if (before.getValue().isCurrent(file)) {
        continue;
      }
      if (loaded.contains(file) || record.isRead(script, name(file))) {
        Snapshot now = Snapshot.of(file);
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

  /** Returns the path from the script's folder, which survives a move or a copy to a cluster. */
  private String name(Path file) {
    Path path = file.startsWith(folder.getRoot()) ? folder.relativize(file) : file;
    return path.toString().replace(File.separatorChar, '/');
  }
}
