package org.saelab.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.saelab.studies.Studies;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.spi.SmallAreaMethod;

/** A contest for every method and study that has a name. They run only when they are asked for. */
final class CatalogueContests {
  private static final int TIMED_REPLICATES = 8;

  /** The studies in which a method is timed, from the quickest. */
  private static final List<String> HOSTS =
      List.of("deviation", "jolts", "jolts-monthly", "aspep-bayes", "ncs", "molina-rao");

  private CatalogueContests() {}

  /** Times each method that has no contest of its own in the first study that can take it. */
  static List<Contest> methods(Workbench bench, List<String> taken) {
    List<Contest> contests = new ArrayList<>();
    for (SmallAreaMethod method : Methods.catalogue().methods()) {
      Optional<String> host =
          HOSTS.stream()
              .filter(study -> Offer.meeting(method.needs(), Studies.definition(study)).isPresent())
              .findFirst();
      if (host.isPresent() && !taken.contains(method.name())) {
        contests.add(
            Contest.alone(
                method.name(),
                "fits/s on " + host.get(),
                Double.NaN,
                round -> fitRate(bench, host.get(), method.name(), round)));
      }
    }
    return contests;
  }

  /** Times each study's default run, as a whole command, beside that of another release. */
  static List<Contest> studies(Workbench bench, @Nullable Path release, double share) {
    List<Contest> contests = new ArrayList<>();
    for (StudyDefinition study : Studies.definitions()) {
      int replicates = (int) Math.ceil(share * study.defaultReplicates());
      BiFunction<Path, Integer, Double> rate =
          (root, seed) -> replicates / seconds(bench, root, study.name(), replicates, seed);
      contests.add(
          new Contest(
              "study-" + study.name(),
              "replicates/s",
              List.of("aspep", "ncs", "molina-rao").contains(study.name()) ? Double.NaN : 3,
              round -> rate.apply(bench.root(), round),
              round -> {
                if (release == null) {
                  throw new Contest.Unavailable("no --release was given");
                }
                return rate.apply(release, round);
              }));
    }
    return contests;
  }

  private static double seconds(
      Workbench bench, Path root, String study, int replicates, int seed) {
    Path launcher = root.resolve("saelab").toAbsolutePath();
    // A checkout builds on first use, which must not be timed.
    bench.run(List.of(launcher, "--version"), "");
    List<?> command =
        List.of(
            launcher,
            "run",
            study,
            "--replicates",
            replicates,
            "--seed",
            seed,
            "--out",
            bench.newFolder());
    return bench.run(command, "").seconds();
  }

  private static double fitRate(Workbench bench, String study, String method, int seed) {
    Path out = bench.newFolder();
    bench.saelab(
        "",
        List.of(
            "run",
            study,
            "--estimators",
            method,
            "--replicates",
            TIMED_REPLICATES,
            "--seed",
            seed,
            "--threads",
            1,
            "--no-report",
            "--out",
            out));
    Workbench.requireNoFailure(out);
    return 1 / Workbench.description(out).at("/timings/seconds_per_fit").path(method).asDouble();
  }
}
