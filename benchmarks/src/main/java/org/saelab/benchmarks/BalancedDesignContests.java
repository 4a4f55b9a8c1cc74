package org.saelab.benchmarks;

import java.util.List;

/** Not built yet. */
final class BalancedDesignContests {
  private BalancedDesignContests() {}

  static List<Contest> all(Workbench bench) {
    return List.of();
  }
}
