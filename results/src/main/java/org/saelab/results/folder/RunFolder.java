package org.saelab.results.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A folder that one run has to itself, for as long as this object is open. */
public final class RunFolder implements AutoCloseable {
  private static final String LOCK = ".lock";

  /**
   * Closing any channel on a file drops the process's lock on it, so a JVM opens each only once.
   */
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final Path identity;
  private final FileChannel lock;

  private RunFolder(Path path, Path identity, FileChannel lock) {
    this.path = path;
    this.identity = identity;
    this.lock = lock;
  }

  /**
   * Returns what a folder holds, without changing it: nothing if it is absent or empty.
   *
   * @throws FolderException if it holds something that is not a run
   */
  public static Optional<Manifest> inspect(Path folder) {
    if (Files.exists(folder.resolve(Manifest.FILE))) {
      return Optional.of(Manifest.read(folder));
    }
    if (!isUnused(folder)) {
      throw new FolderException(
          folder
              + " is not empty, and has no run.json, so it is not a run's folder. Choose another"
              + " --out.");
    }
    return Optional.empty();
  }

  /** Tells whether a folder is absent, or has no more than a killed program would leave. */
  public static boolean isUnused(Path folder) {
    if (!Files.exists(folder)) {
      return true;
    }
    if (!Files.isDirectory(folder)) {
      throw new FolderException(folder + " is a file; a folder is needed.");
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .map(entry -> entry.getFileName().toString())
          .allMatch(
              name ->
                  name.equals(LOCK)
                      || name.equals(".DS_Store")
                      || (name.startsWith(".") && name.endsWith(AtomicFiles.PARTIAL)));
    } catch (IOException e) {
      throw new FolderException("cannot read " + folder + ": " + AtomicFiles.reason(e) + ".");
    }
  }

  /** Creates the folder if need be, and locks it against other runs. */
  public static RunFolder open(Path folder) {
    FolderException busy =
        new FolderException(
            folder + " is in use by another run. Wait for it, or choose another --out.");
    try {
      Path identity =
          (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
      if (!OPEN.add(identity)) {
        throw busy;
      }
      RunFolder opened = null;
      try {
        FileChannel channel =
            FileChannel.open(
                folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() == null) {
          channel.close();
          throw busy;
        }
        opened = new RunFolder(folder, identity, channel);
        return opened;
      } finally {
        if (opened == null) {
          OPEN.remove(identity);
        }
      }
    } catch (IOException e) {
      throw new FolderException("cannot write to " + folder + ": " + AtomicFiles.reason(e) + ".");
    }
  }

  public Path path() {
    return path;
  }

  /** Writes run.json, with further entries such as timings. */
  public void describe(Manifest manifest, Map<String, ?> more) {
    manifest.write(path, more);
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      OPEN.remove(identity);
    }
  }
}
