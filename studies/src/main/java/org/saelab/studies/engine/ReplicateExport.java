package org.saelab.studies.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saelab.estimators.Estimates;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.measure.Layout;
import org.saelab.results.table.Sheet;
import org.saelab.studies.definition.Assignment;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Replicate;
import org.saelab.studies.definition.Simulator;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.plan.AddedMethods;
import org.saelab.studies.plan.RunPlan;
import org.saelab.studies.plan.ScenarioEstimator;
import org.saelab.studies.plan.ScenarioRun;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;

/**
 * Writes one replicate's truth, sample, areas and estimates, so that an estimator can be debugged
 * on them.
 */
final class ReplicateExport {
  private static final Pattern FOLDER = Pattern.compile("replicate-([1-9]\\d{0,8})");

  private ReplicateExport() {}

  /**
   * Writes the replicate that the request asks for, and again each that the folder has, as its
   * estimators may have changed. That would lose the estimates of one whose code is not given, so
   * it then waits for an edit.
   */
  static void writeAll(RunPlan plan) {
    AddedMethods added = plan.added();
    Set<Integer> numbers = new TreeSet<>();
    Optional.ofNullable(plan.request().exportReplicate()).ifPresent(numbers::add);
    if (added.absent().isEmpty() || !added.edited().isEmpty()) {
      numbers.addAll(exported(plan.folder()));
    }
    numbers.forEach(number -> write(plan, number, added.absent()));
  }

  private static List<Integer> exported(Path runFolder) {
    List<Integer> numbers = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(runFolder)) {
      for (Path entry : entries) {
        Matcher name = FOLDER.matcher(String.valueOf(entry.getFileName()));
        if (name.matches() && Files.isDirectory(entry)) {
          numbers.add(Integer.parseInt(name.group(1)));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot list " + runFolder + ": " + e.getMessage(), e);
    }
    return numbers;
  }

  /**
   * Writes a folder for the replicate, with one within it for each scenario if there are several.
   */
  private static void write(RunPlan plan, int number, Set<String> absent) {
    for (ScenarioRun<?> run : plan.scenarios()) {
      Path folder = plan.folder().resolve("replicate-" + number);
      write(
          run,
          plan.study().offers().get(0),
          run.streams(number),
          absent,
          plan.scenarios().size() > 1 ? folder.resolve(run.scenario().fileName()) : folder);
    }
  }

  private static <D> void write(
      ScenarioRun<D> run, Offer tables, Streams streams, Set<String> absent, Path folder) {
    Simulator<D> simulator = run.trial().simulator();
    Replicate<D> replicate = simulator.simulate(streams);
    Set<Offer> offers = new LinkedHashSet<>(List.of(tables));
    for (ScenarioEstimator entry : run.entries()) {
      Optional.ofNullable(entry.offer()).ifPresent(offers::add);
    }
    for (Offer offer : offers) {
      writeProblems(simulator.assign(replicate.data(), offer), offer.name(), folder);
    }
    Sheet sheet = truth(replicate, run.trial().scorecard().layout());
    AtomicFiles.csv(folder.resolve("population.csv"), sheet);
    for (Map.Entry<String, BiFunction<D, Streams, Estimates>> estimator :
        run.reportedEstimators().entrySet()) {
      if (absent.contains(estimator.getKey())) {
        sheet.text(estimator.getKey(), row -> row == 0 ? "its code was not given" : "");
        continue;
      }
      try {
        sheet.number(
            estimator.getKey(), estimator.getValue().apply(replicate.data(), streams).values());
      } catch (CancellationException e) {
        throw e;
      } catch (RuntimeException e) {
        sheet.text(estimator.getKey(), row -> row == 0 ? "failed: " + e.getMessage() : "");
      }
    }
    AtomicFiles.csv(folder.resolve("estimates.csv"), sheet);
  }

  private static void writeProblems(Assignment assignment, String stem, Path folder) {
    List<Assignment.Part> parts = assignment.parts();
    for (int p = 0; p < parts.size(); p++) {
      String suffix = parts.size() == 1 ? ".csv" : "-" + (p + 1) + ".csv";
      Problem problem = parts.get(p).problem();
      problem
          .find(Need.AREAS)
          .ifPresent(areas -> AtomicFiles.csv(folder.resolve(stem + suffix), areas));
      problem
          .find(Need.UNITS)
          .ifPresent(units -> AtomicFiles.csv(folder.resolve("sample" + suffix), units));
    }
  }

  private static Sheet truth(Replicate<?> replicate, Layout layout) {
    int[] cells = replicate.cellOfRow();
    IntFunction<Layout.Cell> cell = row -> layout.cells().get(cells == null ? row : cells[row]);
    return new Sheet(replicate.truth().length)
        .text("variable", row -> cell.apply(row).variable())
        .text("domain", row -> cell.apply(row).domain())
        .number("truth", replicate.truth());
  }
}
