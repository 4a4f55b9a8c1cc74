package org.saelab.benchmarks;

import java.util.List;

/** Not built yet. */
final class ResamplingContests {
  private ResamplingContests() {}

  static List<Contest> all(Workbench bench) {
    return List.of();
  }
}
