package org.saelab.studies.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.population.table.ReadOptions;
import org.saelab.population.table.TableReader;
import org.saelab.results.folder.FolderException;
import org.saelab.results.folder.Manifest;
import org.saelab.studies.RunRequest;
import org.saelab.studies.settings.Scenario;
import org.saelab.studies.settings.Settings;

/**
 * A request that has been checked, with its inputs read and its scenarios ready. It writes nothing.
 */
final class RunPlan {
  /** How much of a study is run. */
  record Scope(long seed, int replicates, int largestBlock, List<String> estimators) {}

  private static final int MOST_REPLICATES = 100_000_000;
  private static final int MOST_BLOCKS = 1_000_000;

  private final Settings settings;
  private final Manifest manifest; private final String baseline;
  private final List<ScenarioRun<?>> scenarios = new ArrayList<>();

  RunPlan(Study study, RunRequest request, Path folder, Consumer<String> warnings) {
    int replicates = request.replicates().orElse(study.defaultReplicates());
    settings = Settings.of(study.settings()).with(request.settings());
    Map<String, List<String>> grid = grid(study, request, settings);
    List<Scenario> crossed = Scenario.cross(grid, settings);
    long most =
        Math.min(MOST_REPLICATES, (long) MOST_BLOCKS * study.largestBlock() / crossed.size());
    if (replicates < 1 || replicates > most) {
      throw new InputException(
          "--replicates must be from 1 to " + most + ", not " + replicates + ".");
    }
    Inputs inputs = new Inputs(TableReader.of(request.readOptions(), warnings), request.seed(), request.threads());
    List<Experiment<?>> experiments = new ArrayList<>();
    crossed.forEach(scenario -> experiments.add(study.prepare(scenario.settings(), inputs)));
    Scope scope =
        new Scope(
            request.seed(), replicates, study.largestBlock(), estimators(experiments, request));
    baseline = request.baseline().orElse(experiments.get(0).baseline());
if (request.baseline().isPresent() && !scope.estimators().contains(baseline)) { throw InputException.unknown("baseline", baseline, scope.estimators()); }
Map<String, String> hashes = inputs.hashes();
    if (!hashes.isEmpty() && !request.readOptions().equals(ReadOptions.DETECT)) {
      hashes.put("read with", request.readOptions().toString());
    }
    manifest =
        new Manifest(
            study.name(),
            request.seed(),
            settings.texts(),
            grid,
            hashes,
            scope.estimators(),
            replicates,
            0);
    for (int i = 0; i < crossed.size(); i++) {
      Settings own = crossed.get(i).settings();
      String identity =
          study.name()
              + " "
              + request.seed()
              + hashes
              + own.changed(study.settings().stream().filter(one -> !one.isPath()).toList());
      Path blocks = folder.resolve("blocks").resolve(String.format(Locale.ROOT, "%03d", i + 1));
      scenarios.add(new ScenarioRun<>(crossed.get(i), experiments.get(i), scope, blocks, identity));
    }
  }

  String baseline() { return baseline; }

Manifest manifest() {
    return manifest;
  }

  List<ScenarioRun<?>> scenarios() {
    return scenarios;
  }

  /** Refuses a folder whose results this run would not reproduce or extend. */
  void requireContinues(Manifest held, Path folder) {
    List<String> differences = new ArrayList<>();
    difference(differences, "the study", held.study(), manifest.study());
    if (differences.isEmpty()) {
      difference(differences, "the seed", held.seed(), manifest.seed());
      settingDifferences(differences, held);
      difference(differences, "the grid", held.grid().toString(), manifest.grid().toString());
    }
    if (differences.isEmpty()) {
      Stream.concat(held.inputs().keySet().stream(), manifest.inputs().keySet().stream())
          .distinct()
          .filter(name -> !Objects.equals(held.inputs().get(name), manifest.inputs().get(name)))
          .forEach(name -> differences.add("the input '" + name + "' has changed"));
    }
    if (!differences.isEmpty()) {
      throw new FolderException(
          folder
              + " holds a different study: "
              + String.join("; ", differences)
              + ". Choose another --out.");
    }
    if (manifest.replicates() < held.completedReplicates()) {
      throw new FolderException(
          "%s holds results from %s replicates, which a run of %s would overwrite. Give --replicates %s or more, or another --out."
              .formatted(
                  folder,
                  held.completedReplicates(),
                  manifest.replicates(),
                  held.completedReplicates()));
    }
    List<String> dropped =
        held.estimators().stream().filter(name -> !manifest.estimators().contains(name)).toList();
    if (held.completedReplicates() > 0 && !dropped.isEmpty()) {
      throw new FolderException(
          "%s holds results for the estimators %s, which this run would overwrite. Name them too, or choose another --out."
              .formatted(folder, String.join(",", dropped)));
    }
  }

  /** A setting that the folder does not know is newer than it, and must be at its default. */
  private void settingDifferences(List<String> differences, Manifest held) {
    manifest
        .settings()
        .forEach(
            (key, now) -> {
              String before = held.settings().get(key);
              boolean moved =
                  before != null
                      && settings.declaration(key).isPath()
                      && !before.isEmpty()
                      && !now.isEmpty();
              if (!moved && (before != null || !settings.isDefault(key))) {
                difference(
                    differences,
                    "the setting " + key,
                    before == null || before.isEmpty() ? "not set" : before,
                    now.isEmpty() ? "not set" : now);
              }
            });
  }

  private static void difference(List<String> differences, String what, Object there, Object here) {
    if (!there.equals(here)) {
      differences.add(what + " is " + there + " there and " + here + " here");
    }
  }

  /** A setting that is given a value keeps only that value of the study's own grid. */
  private static Map<String, List<String>> grid(
      Study study, RunRequest request, Settings settings) {
    Map<String, List<String>> grid = new LinkedHashMap<>(study.grid());
    request
        .settings()
        .forEach((key, value) -> grid.computeIfPresent(key, (unused, values) -> List.of(value)));
    request
        .grid()
        .forEach(
            (key, values) -> {
              if (request.settings().containsKey(key)) {
                throw new InputException(
                    "the setting " + key + " is given both a value and a grid.");
              }
              grid.put(key, values);
            });
    return Scenario.canonical(grid, settings);
  }

  private static List<String> estimators(List<Experiment<?>> experiments, RunRequest request) {
    List<String> own =
        experiments.stream()
            .flatMap(one -> one.contenders().stream())
            .map(Contender::name)
            .distinct()
            .toList();
    for (String name : request.estimators()) {
      if (!own.contains(name)) {
        throw InputException.unknown("estimator", name, own);
      }
    }
    return own.stream()
        .filter(name -> request.estimators().isEmpty() || request.estimators().contains(name))
        .toList();
  }
}
