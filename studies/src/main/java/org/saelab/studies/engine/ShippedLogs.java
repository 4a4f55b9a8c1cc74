package org.saelab.studies.engine;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.saelab.methods.scripts.ScriptLogs;
import org.saelab.results.measure.Tally;

/** Carries what scripts print on an executor back with a job's tallies, each log as one more. */
final class ShippedLogs {
  /** No saved name starts with a comma. */
  private static final String LOG = ",log ";

  private ShippedLogs() {}

  static void pack(ScriptLogs logs, Map<String, Tally> tallies, int cells) {
    logs.drain()
        .forEach(
            (name, lines) -> {
              Tally carrier = new Tally(cells);
              lines.forEach(line -> carrier.fail(0, line));
              tallies.put(LOG + name, carrier);
            });
  }

  static void unpack(Map<String, Tally> tallies, ScriptLogs logs) {
    for (String key : List.copyOf(tallies.keySet())) {
      if (key.startsWith(LOG)) {
        Objects.requireNonNull(tallies.remove(key))
            .failures()
            .forEach(line -> logs.add(key.substring(LOG.length()), line.cause()));
      }
    }
  }
}
