package org.saelab.methods.scripts;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What is learnt about scripts by calling them: which files they read, and whether the same call
 * gives the same answer. It is saved with the inputs of a run's folder. Each script is keyed by its
 * loaded digest; see {@link ScriptFiles}.
 */
public final class ScriptRecord {
  /** The prefix of this record's keys among a folder's inputs. */
  public static final String PREFIX = "script ";

  private static final String NAMES = "names ";
  private static final String READS = "reads ";
  private static final String REPEATS = "repeats";

  private final Map<String, String> entries = new TreeMap<>();

  /** Restores the record from a folder's inputs. */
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
