package org.saelab.tables.maps;

import java.util.ArrayList;
import java.util.List;
import org.saelab.core.text.Numbers;

/**
 * How neighbours are found in a map.
 *
 * @param key the property with the domains' codes; blank to have it found
 * @param tolerance the widest gap between borders, in the map's unit; NaN for the usual one
 * @param countsCorners whether areas that meet only in a point are neighbours
 */
public record BorderRule(String key, double tolerance, boolean countsCorners) {
  public static final BorderRule USUAL = new BorderRule("", Double.NaN, false);

  public BorderRule withKey(String property) {
    return new BorderRule(property, tolerance, countsCorners);
  }

  /** Returns the options of a command that ask for this rule. */
  public List<String> flags() {
    List<String> flags = new ArrayList<>(key.isEmpty() ? List.of() : List.of("--map-key", key));
    if (!Double.isNaN(tolerance)) {
      flags.addAll(List.of("--border-tolerance", Numbers.full(tolerance)));
    }
    if (countsCorners) {
      flags.add("--corners");
    }
    return flags;
  }
}
