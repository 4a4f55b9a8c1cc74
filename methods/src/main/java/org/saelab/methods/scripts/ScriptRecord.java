package org.saelab.methods.scripts;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What only calls can show of scripts: the files that they read, and whether they repeat their
 * answers. A run's folder keeps it among its inputs. A script is known here by its digest as
 * loaded.
 */
public final class ScriptRecord {
  /** Starts each key. */
  public static final String PREFIX = "script ";

  private static final String NAMES = "names ";
  private static final String READS = "reads ";
  private static final String REPEATS = "repeats";

  private final Map<String, String> entries = new TreeMap<>();

  /** Takes up the entries among a folder's inputs. */
  public synchronized void restore(Map<String, String> inputs) {
    entries.putAll(inputs);
    entries.keySet().removeIf(key -> !key.startsWith(PREFIX));
  }

  public synchronized Map<String, String> entries() {
    return new TreeMap<>(entries);
  }

  /** Returns the digest that each file first had, by its path from the script. */
  synchronized Map<String, String> files(String script) {
    Map<String, String> files = new TreeMap<>();
    for (String start : List.of(key(script, NAMES), key(script, READS))) {
      for (Map.Entry<String, String> entry : entries.entrySet()) {
        if (entry.getKey().startsWith(start)) {
          files.put(entry.getKey().substring(start.length()), entry.getValue());
        }
      }
    }
    return files;
  }

  /** Notes a file that a script's text names, and that no call has been seen to read. */
  synchronized void noteNamed(String script, String path, String digest) {
    if (!isRead(script, path)) {
      entries.putIfAbsent(key(script, NAMES + path), digest);
    }
  }

  synchronized void forgetNamed(String script, String path) {
    entries.remove(key(script, NAMES + path));
  }

  synchronized void noteRead(String script, String path, String digest) {
    String first = entries.remove(key(script, NAMES + path));
    entries.putIfAbsent(key(script, READS + path), first == null ? digest : first);
  }

  synchronized boolean isRead(String script, String path) {
    return entries.containsKey(key(script, READS + path));
  }

  synchronized void noteUnrepeatable(String script) {
    entries.put(key(script, REPEATS), "no");
  }

  synchronized boolean isUnrepeatable(String script) {
    return entries.containsKey(key(script, REPEATS));
  }

  private static String key(String script, String fact) {
    return PREFIX + script + " " + fact;
  }
}
