package org.saelab.benchmarks;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saelab.core.display.Chart;
import org.saelab.core.display.DisplayTable;
import org.saelab.population.InputException;
import org.saelab.reports.figure.ChartSvg;
import org.saelab.reports.text.TableFormats;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.RunFolder;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the chosen contests, and prints and saves their table. */
@Command(
    name = "saelab bench",
    description = "Time saelab, and its peers where they are installed.",
    sortOptions = false)
final class BenchOptions {
  /** These run only when they are named, as does each whose name ends in -tenfold. */
  private static final List<String> SLOW = List.of("mv-large", "jolts");

  @Parameters(
      paramLabel = "NAME",
      description =
          "Benchmarks to run (default: the quick ones with a peer or a target); 'help' lists them,"
              + " and 'jmh' passes the rest to JMH.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--rounds", paramLabel = "N", description = "Turns for each side (default: 3).")
  private int rounds = 3;

  @Option(
      names = "--add-estimator",
      paramLabel = "NAME=FILE",
      description =
          "Time your estimator or sampler beside a built-in method, as the benchmark NAME.")
  private Map<String, Path> added = new LinkedHashMap<>();

  @Option(
      names = "--add-design",
      paramLabel = "NAME=FILE",
      description = "Time your design beside a built-in one.")
  private Map<String, Path> designs = new LinkedHashMap<>();

  @Option(
      names = "--on",
      paramLabel = "STUDY|FILE",
      description =
          "For an estimator, a study or a file of estimates (default: deviation). For a design, a"
              + " frame (default: 90,000 units with a column size).")
  private @Nullable String target;

  @Option(
      names = "--against",
      paramLabel = "NAME",
      description = "The built-in method or design beside yours (default: fh, or srs).")
  private @Nullable String against;

  @Option(
      names = "--with",
      paramLabel = "OPTIONS",
      description = "Options of run or estimate for both sides, as in --with='--covariates x'.")
  private String options = "";

  @Option(
      names = "--release",
      paramLabel = "DIR",
      description =
          "Another checkout or unpacked zip, which is the peer of the benchmarks study-NAME.")
  private @Nullable Path release;

  @Option(
      names = "--share",
      paramLabel = "FRACTION",
      description = "The share of its default replicates that study-NAME runs (default: 1).")
  private double share = 1;

  @Option(names = "--no-peers", description = "Time saelab alone.")
  private boolean alone;

  @Option(
      names = "--inputs",
      paramLabel = "DIR",
      description = "The folder that holds data/cog and reference/large (default: ../shared).")
  private @Nullable Path inputs;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "A new folder for the results (default: runs/bench-TIME).")
  private Path folder =
      Path.of("runs", "bench-" + Instant.now().toString().substring(0, 19).replace(":", ""));

  void run(Path scratch, PrintWriter out, PrintWriter err) {
    Path root = Path.of(System.getProperty("saelab.root", "."));
    Workbench bench =
        new Workbench(root, inputs == null ? root.resolve("../shared") : inputs, scratch);
    List<Contest> all = new ArrayList<>(DesignContests.all(bench));
    all.addAll(ModelContests.all(bench));
    all.addAll(StudyContests.all(bench));
    all.addAll(OwnStudyContests.all(bench));
    all.addAll(SurveyFileContests.all(bench));
    all.addAll(UnitLevelContests.all(bench));
    all.addAll(SpatialContests.all(bench));
    all.addAll(ResamplingContests.all(bench));
    all.addAll(RobustAreaContests.all(bench));
    all.addAll(LogisticContests.all(bench));
    all.addAll(BalancedDesignContests.all(bench));
    all.addAll(CommandContests.all(bench));
    List<String> usual = new ArrayList<>(all.stream().map(Contest::name).toList());
    all.addAll(CatalogueContests.methods(bench, List.copyOf(usual)));
    all.addAll(CatalogueContests.studies(bench, release, share));
    usual.removeIf(name -> SLOW.contains(name) || name.endsWith("-tenfold"));
    List<String> known = all.stream().map(Contest::name).toList();
    if (names.contains("help")) {
      new CommandLine(this).usage(out);
      out.println("Benchmarks: " + String.join(", ", known));
      return;
    }
    check(known);
    List<Contest> chosen = new ArrayList<>();
    OwnContests own =
        new OwnContests(
            bench,
            target,
            against,
            options.isBlank() ? List.of() : List.of(options.strip().split("\\s+")));
    added.forEach((name, file) -> chosen.addAll(own.ofEstimator(name, file)));
    designs.forEach((name, file) -> chosen.add(own.ofDesign(name, file)));
    List<String> wanted = names.isEmpty() && chosen.isEmpty() ? usual : names;
    all.stream().filter(contest -> wanted.contains(contest.name())).forEach(chosen::add);
    List<Standing> standings = new ArrayList<>();
    for (Contest contest : chosen) {
      err.println("Timing " + contest.name() + "...");
      standings.add(Standing.of(contest, rounds, !alone));
      AtomicFiles.text(
          folder.resolve("bench.csv"), file -> file.write(TableFormats.csv(table(standings))));
    }
    out.println(TableFormats.text(table(standings)));
    Chart chart = chart(standings);
    if (!chart.isEmpty()) {
      AtomicFiles.text(folder.resolve("bench.svg"), file -> file.write(ChartSvg.of(chart)));
    }
    if (!added.isEmpty() || !designs.isEmpty()) {
      explainOwn(standings, out);
    }
    out.println("Results are in " + folder);
  }

  /** Says how to read the rates of a user's code, and fails if some of that code has none. */
  private void explainOwn(List<Standing> standings, PrintWriter out) {
    for (Standing standing : standings) {
      String name = standing.contest().name();
      if ((added.containsKey(name) || designs.containsKey(name))
          && Double.isNaN(standing.figures().get(0))) {
        out.flush();
        throw new InputException(name + " could not be timed: " + standing.note() + ".");
      }
    }
    out.println(
        "Your code's rate is under 'saelab', and the built-in one's under 'peer'. A script's time"
            + " includes passing its data and any draws to and fro, which can outweigh quick"
            + " code.");
  }

  private void check(List<String> known) {
    for (String name : names) {
      if (!known.contains(name)) {
        throw InputException.unknown("benchmark", name, known);
      }
    }
    if (added.isEmpty()
        && designs.isEmpty()
        && (target != null || against != null || !options.isEmpty())) {
      throw new InputException("--on, --against and --with need --add-estimator or --add-design.");
    }
    if (rounds < 1 || rounds > 100) {
      throw new InputException("--rounds must be from 1 to 100, not " + rounds + ".");
    }
    if (!(share > 0 && share <= 1)) {
      throw new InputException("--share must be above 0 and at most 1, not " + share + ".");
    }
    if (release != null && !Files.isExecutable(release.resolve("saelab"))) {
      throw new InputException(release + " has no launcher saelab, so it cannot be the --release.");
    }
    if (!RunFolder.isUnused(folder)) {
      throw new InputException(folder + " is not empty. Choose another --out.");
    }
  }

  private static Chart chart(List<Standing> standings) {
    boolean ratios = standings.stream().anyMatch(one -> !Double.isNaN(one.figures().get(2)));
    Chart chart =
        Chart.of(
            "bench",
            "",
            Chart.Kind.LOLLIPOP,
            ratios ? "log10 of the ratio to the peer, with its range" : "log10 of the rate",
            "");
    standings.stream()
        .filter(one -> !Double.isNaN(one.figures().get(ratios ? 2 : 0)))
        .forEach(
            one ->
                chart.add(
                    new Chart.Point(
                        "",
                        "",
                        one.contest().name(),
                        Double.NaN,
                        Math.log10(one.figures().get(ratios ? 2 : 0)),
                        Math.log10(one.figures().get(3)),
                        Math.log10(one.figures().get(4)))));
    return chart;
  }

  private DisplayTable table(List<Standing> standings) {
    boolean hasSmallRatio = standings.stream().anyMatch(one -> one.figures().get(2) < 0.1);
    return new DisplayTable(
        "bench",
        "Medians of %s rounds on %s cores, Java %s"
            .formatted(
                rounds, Runtime.getRuntime().availableProcessors(), Runtime.version().feature()),
        List.of("benchmark", "unit"),
        Stream.of("saelab", "peer", "ratio", "least ratio", "greatest ratio", "target")
            .map(
                header ->
                    DisplayTable.Column.plain(
                        header, header.contains("ratio") && hasSmallRatio ? 4 : 2))
            .toList(),
        standings.stream()
            .map(
                one ->
                    new DisplayTable.Row(
                        List.of(one.contest().name(), one.contest().unit()),
                        one.figures().stream().map(DisplayTable.Entry::of).toList()))
            .toList(),
        standings.stream()
            .filter(one -> !one.note().isEmpty())
            .map(
                one ->
                    one.contest().name()
                        + (Double.isNaN(one.figures().get(0))
                            ? " has no rate: "
                            : Double.isNaN(one.figures().get(2)) ? " has no ratio: " : ": ")
                        + one.note()
                        + ".")
            .toList());
  }
}
