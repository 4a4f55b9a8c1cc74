package org.saelab.benchmarks;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.RunFolder;
import org.saelab.results.table.DisplayTable;
import org.saelab.results.table.TableFormats;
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
  @Parameters(
      paramLabel = "NAME",
      description = "Benchmarks to run (default: all); 'help' lists them.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--rounds", paramLabel = "N", description = "Turns for each side (default: 3).")
  private int rounds = 3;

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
    List<Contest> all = Stream.of(StudyContests.all(bench)).flatMap(List::stream).toList();
    List<String> known = all.stream().map(Contest::name).toList();
    if (names.contains("help")) {
      new CommandLine(this).usage(out);
      out.println("Benchmarks: " + String.join(", ", known));
      return;
    }
    check(known);
    List<Standing> standings = new ArrayList<>();
    for (Contest contest : all) {
      if (names.isEmpty() || names.contains(contest.name())) {
        err.println("Timing " + contest.name() + "...");
        standings.add(Standing.of(contest, rounds, !alone));
      }
    }
    DisplayTable table = table(standings);
    out.println(TableFormats.text(table));
    AtomicFiles.text(folder.resolve("bench.csv"), file -> file.write(TableFormats.csv(table)));
    out.println("Results are in " + folder);
  }

  private void check(List<String> known) {
    for (String name : names) {
      if (!known.contains(name)) {
        throw InputException.unknown("benchmark", name, known);
      }
    }
    if (rounds < 1 || rounds > 100) {
      throw new InputException("--rounds must be from 1 to 100, not " + rounds + ".");
    }
    if (!RunFolder.isUnused(folder)) {
      throw new InputException(folder + " is not empty. Choose another --out.");
    }
  }

  private DisplayTable table(List<Standing> standings) {
    return new DisplayTable(
        "bench",
        "Medians of %s rounds on %s cores, Java %s"
            .formatted(
                rounds, Runtime.getRuntime().availableProcessors(), Runtime.version().feature()),
        List.of("benchmark", "unit"),
        Stream.of("saelab", "peer", "ratio", "least ratio", "greatest ratio", "target")
            .map(header -> DisplayTable.Column.plain(header, 2))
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
            .map(one -> one.contest().name() + " has no ratio: " + one.note() + ".")
            .toList());
  }
}
