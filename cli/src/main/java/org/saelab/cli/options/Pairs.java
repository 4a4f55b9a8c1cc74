package org.saelab.cli.options;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saelab.population.InputException;

/** Reads repeated options of the form KEY=VALUE. */
public final class Pairs {
  private Pairs() {}

  public static Map<String, String> of(String option, List<String> given) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (String pair : given) {
      int split = pair.indexOf('=');
      // A role with no header says that the file has no such column.
      if (split < 1 || (split == pair.length() - 1 && !option.equals("--column"))) {
        throw new InputException(option + " takes a name, = and a value, not '" + pair + "'.");
      }
      String key = pair.substring(0, split).strip();
      if (pairs.put(key, pair.substring(split + 1)) != null) {
        throw new InputException(option + " gives " + key + " twice.");
      }
    }
    return pairs;
  }
}
