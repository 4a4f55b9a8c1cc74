package org.saelab.methods.scripts;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Collects what each script prints. Lines stay in memory until the run has a folder, so that a
 * refused run writes nothing.
 */
public final class ScriptLogs {
  private static final long MOST_CHARACTERS = 10_000_000;

  private final Map<String, List<String>> waiting = new LinkedHashMap<>();
  private final Map<String, Long> sizes = new HashMap<>();

  public synchronized void add(String name, String line) {
    long before = sizes.getOrDefault(name, 0L);
    if (before <= MOST_CHARACTERS) {
      long after = sizes.merge(name, line.length() + 1L, Long::sum);
      waiting
          .computeIfAbsent(name, unused -> new ArrayList<>())
          .add(after > MOST_CHARACTERS ? "(the rest is left out, as the log is past 10 MB)" : line);
    }
  }

  /** Returns the lines added since the last call, and forgets them. */
  public synchronized Map<String, List<String>> drain() {
    Map<String, List<String>> lines = new LinkedHashMap<>(waiting);
    waiting.clear();
    return lines;
  }

  /** Appends those lines to logs/NAME.log in a folder, and tells whether there were any. */
  public synchronized boolean writeTo(Path folder) {
    boolean any = !waiting.isEmpty();
    for (Map.Entry<String, List<String>> log : drain().entrySet()) {
      Path file =
          folder
              .resolve("logs")
              .resolve(log.getKey().replaceAll("[^\\p{L}\\p{N}=,+-]", "_") + ".log");
      try {
        Files.createDirectories(folder.resolve("logs"));
        Files.write(file, log.getValue(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      } catch (IOException e) {
        throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
      }
    }
    return any;
  }
}
