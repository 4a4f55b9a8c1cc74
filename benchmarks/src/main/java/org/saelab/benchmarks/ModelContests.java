package org.saelab.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.spi.Need;

/**
 * Least bulk ESS per second of one chain on one core, with warm-up, beside Stan or JAGS on the same
 * file.
 */
final class ModelContests {
  private static final String COUNTS = "--covariates log(x) --no-intercept --set zero_counts=drop";
  private static final String COMPENSATION =
      IntStream.rangeClosed(1, 18)
          .mapToObj(j -> "x" + j)
          .collect(Collectors.joining(",", "--covariates ", ""));

  /**
   * Each side draws enough to take some seconds, so that neither its warm-up nor Java's compiler
   * decides.
   */
  private record Entry(
      String name,
      String method,
      String input,
      String options,
      int draws,
      int peerDraws,
      double target) {}

  private static final List<Entry> ENTRIES =
      List.of(
          new Entry("cs", "cs", "counts", COUNTS, 200_000, 3000, 300),
          new Entry("cs-fv", "cs-fv", "counts", COUNTS, 200_000, 5000, 60),
          new Entry("mv", "mv", "counts-monthly", COUNTS, 80_000, 1500, 1000),
          new Entry("mv-large", "mv", "large/counts-monthly", COUNTS, 20_000, 500, Double.NaN),
          new Entry("fh", "fh", "deviation", "--covariates x", 200_000, 10_000, 30),
          new Entry("fhs", "fhs", "deviation", "--covariates x", 200_000, 10_000, 150),
          new Entry("fhsc", "fhsc", "deviation", "--covariates x", 200_000, 4000, 300),
          new Entry(
              "fh-by-group",
              "fh-by-group",
              "large/governments",
              "--covariates x",
              30_000,
              3000,
              3000),
          new Entry("mfhcor", "mfhcor", "large/governments", "--covariates x", 30_000, 3000, 3000),
          new Entry(
              "fh-multivariate",
              "fh-multivariate",
              "large/compensation-2000",
              COMPENSATION,
              10_000,
              1500,
              500));

  private static final int LEAST_PEER_ESS = 100;
  private static final int MOST_PEER_SECONDS = 300;

  private ModelContests() {}

  static List<Contest> all(Workbench bench) {
    return ENTRIES.stream()
        .map(
            entry ->
                new Contest(
                    entry.name(),
                    "least ESS/s",
                    entry.target(),
                    round -> ours(bench, entry, round),
                    round -> peer(bench, entry, round)))
        .toList();
  }

  /**
   * An ESS below 100 is itself too noisy, and tends to be too high, so a short run is made again,
   * longer.
   */
  private static double peer(Workbench bench, Entry entry, int seed) {
    long draws = entry.peerDraws();
    while (true) {
      Workbench.Run run =
          bench.peer(
              "fit.R",
              entry.method(),
              data(bench, entry),
              bench.newFolder().resolve("peer.csv"),
              draws,
              1,
              seed);
      double shortage = LEAST_PEER_ESS / run.figure("min_ess");
      if (shortage <= 1) {
        return run.figure("ess_per_second");
      }
      if (1.3 * shortage * run.figure("seconds") > MOST_PEER_SECONDS) {
        throw new Contest.Rough(
            run.figure("ess_per_second"),
            "the peer's least ESS is only "
                + Math.round(run.figure("min_ess"))
                + ", so the ratio is rough");
      }
      draws = (long) (1.3 * shortage * (double) draws);
    }
  }

  private static Path data(Workbench bench, Entry entry) {
    return bench.input("reference/" + entry.input() + "/data.csv");
  }

  private static double ours(Workbench bench, Entry entry, int seed) {
    Path out = bench.newFolder();
    List<Object> words =
        new ArrayList<>(
            List.of(
                "estimate",
                entry.method(),
                data(bench, entry),
                "--out",
                out,
                "--priors",
                "published",
                "--chains",
                1,
                "--threads",
                1,
                "--draws",
                entry.draws(),
                "--seed",
                seed,
                "--no-report"));
    words.addAll(List.of(entry.options().split(" ", -1)));
    words.addAll(
        Methods.catalogue().named(entry.method()).needs().contains(Need.COVARIANCES)
            ? List.of("--covariance", data(bench, entry).resolveSibling("covariance.csv"))
            : List.of());
    bench.saelab("", words);
    JsonNode json = Workbench.description(out);
    return json.path("least_ess_bulk").asDouble() / json.path("fit_seconds").asDouble();
  }
}
