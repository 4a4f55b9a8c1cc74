package org.saelab.benchmarks;

import java.nio.file.Path;
import java.util.List;

/** A study whose generator and estimator are in R, as whole commands. */
final class OwnStudyContests {

  private static final int REPLICATES = 2000;
  private static final String RATE = "replicates/s";

  private OwnStudyContests() {}

  static List<Contest> all(Workbench bench) {
    return List.of(
        new Contest(
            "own-study",
            RATE,
            1 / 1.3,
            round -> ours(bench, "", 1, REPLICATES, round),
            round ->
                REPLICATES / bench.peer("own-study.R", folder(bench), REPLICATES, round).seconds()),
        new Contest(
            "own-study-threads",
            RATE + " on two threads against one",
            1.8,
            round -> ours(bench, "", 2, REPLICATES, round),
            round -> ours(bench, "", 1, REPLICATES, round)),
        new Contest(
            "own-study-tenfold",
            RATE + " in a 64 MB heap, against a tenth as many",
            Double.NaN,
            round -> ours(bench, "-Xmx64m", 2, REPLICATES, round),
            round -> ours(bench, "-Xmx64m", 2, REPLICATES / 10, round)));
  }

  private static Path folder(Workbench bench) {
    return bench.input("benchmarks/peers/own-study");
  }

  private static double ours(
      Workbench bench, String javaOptions, int threads, int replicates, int seed) {
    Path out = bench.newFolder();
    List<?> command =
        List.of(
            "run",
            folder(bench).resolve("study.yaml"),
            "--threads",
            threads,
            "--replicates",
            replicates,
            "--seed",
            seed,
            "--out",
            out);
    double seconds = bench.saelab(javaOptions, command).seconds();
    Workbench.requireNoFailure(out);
    return replicates / seconds;
  }
}
