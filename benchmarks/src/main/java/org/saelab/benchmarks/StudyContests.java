package org.saelab.benchmarks;

import java.util.List;

/** Whole study commands, start-up and files included. */
final class StudyContests {
  private static final int REPLICATES = 10_000;
  private static final int PEER_REPLICATES = 200;

  private StudyContests() {}

  static List<Contest> all(Workbench bench) {
    return List.of(
        new Contest(
            "aspep",
            "replicates/s",
            100,
            round -> aspep(bench, REPLICATES, round),
            round ->
                1
                    / bench
                        .peer("aspep.R", bench.input("data/cog"), PEER_REPLICATES, "design", round)
                        .figure("seconds_per_replicate")),
        new Contest(
            "aspep-tenfold",
            "replicates/s",
            Double.NaN,
            round -> aspep(bench, 10 * REPLICATES, round),
            round -> {
              throw new Contest.Unavailable("this shows only that a 1 GB heap is enough");
            }));
  }

  private static double aspep(Workbench bench, int replicates, int seed) {
    return replicates
        / bench
            .saelab(
                "-Xmx1g",
                List.of(
                    "run",
                    "aspep",
                    "--set",
                    "data=" + bench.input("data/cog"),
                    "--replicates",
                    replicates,
                    "--seed",
                    seed,
                    "--out",
                    bench.newFolder()))
            .seconds();
  }
}
