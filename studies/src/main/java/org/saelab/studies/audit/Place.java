package org.saelab.studies.audit;

import java.util.Set;

/**
 * Names a line of the card.
 *
 * @param variable the target, as in summary.csv; blank for the whole situation
 */
record Place(String situation, String variable) {
  /** The targets that go without saying. */
  private static final Set<String> MAIN = Set.of("", "y", "mean", "total");

  static Place of(String situation) {
    return new Place(situation, "");
  }

  String label() {
    return MAIN.contains(variable) ? situation : situation + " " + variable;
  }
}
