package org.saelab.benchmarks;

import java.util.List;

/** Not built yet. */
final class RobustAreaContests {
  private RobustAreaContests() {}

  static List<Contest> all(Workbench bench) {
    return List.of();
  }
}
