package org.saelab.benchmarks;

import java.util.List;

/** Not built yet. */
final class LogisticContests {
  private LogisticContests() {}

  static List<Contest> all(Workbench bench) {
    return List.of();
  }
}
