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
        Contest.alone(
            "aspep-tenfold",
            "replicates/s in a 1 GB heap",
            Double.NaN,
            round -> aspep(bench, 10 * REPLICATES, round)),
        new Contest(
            "jolts",
            "studies/s against fits/s of the paper's script",
            1,
            round ->
                1
                    / bench
                        .saelab(
                            "",
                            List.of("run", "jolts", "--seed", round, "--out", bench.newFolder()))
                        .seconds(),
            round ->
                1
                    / bench
                        .peer(
                            "fit.R",
                            "cs-as-published",
                            bench.input("reference/counts/data.csv"),
                            bench.newFolder().resolve("peer.csv"),
                            4000,
                            1,
                            round)
                        .figure("seconds")));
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
