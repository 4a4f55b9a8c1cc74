package org.saelab.studies.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.population.table.ReadOptions;
import org.saelab.population.table.TableReader;
import org.saelab.results.folder.FolderException;
import org.saelab.results.folder.Manifest;
import org.saelab.studies.RunRequest;
import org.saelab.studies.added.AddedEstimators;
import org.saelab.studies.api.AreaEstimator;
import org.saelab.studies.settings.Scenario;
import org.saelab.studies.settings.Settings;

/**
 * A request that has been checked, with its inputs read and its scenarios ready. It writes nothing.
 */
final class RunPlan {
  /** How much of a study is run. */
  record Scope(
      RunRequest request,
      int replicates,
      int largestBlock,
      List<String> estimators,
      Map<String, AreaEstimator> added) {}

  private static final int MOST_REPLICATES = 100_000_000;
  private static final int MOST_BLOCKS = 1_000_000;

  /** Starts the name of the input that is an added estimator's code. */
  static final String ADDED = "estimator ";

  private final Settings settings;
  private final Manifest manifest;
  private final String baseline;
  private final RunRequest request;
  private final Set<Path> inputFiles;
  private final List<ScenarioRun<?>> scenarios = new ArrayList<>();

  RunPlan(
      Study study,
      RunRequest request,
      Path folder,
      AddedEstimators loaded,
      Optional<Manifest> held,
      Consumer<String> warnings) {
    this.request = request;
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
    Inputs inputs =
        new Inputs(
            TableReader.of(request.readOptions(), warnings), request.seed(), request.threads());
    List<Experiment<?>> experiments = new ArrayList<>();
    crossed.forEach(scenario -> experiments.add(study.prepare(scenario.settings(), inputs)));
    Map<String, AreaEstimator> added = added(loaded, held, experiments);
    Scope scope =
        new Scope(
            request,
            replicates,
            study.largestBlock(),
            Stream.concat(
                    estimators(experiments, request, added.keySet()).stream(),
                    added.keySet().stream())
                .toList(),
            added);
    baseline = request.baseline().orElse(experiments.get(0).baseline());
    if (request.baseline().isPresent() && !scope.estimators().contains(baseline)) {
      throw new InputException(
          request.origin("baseline")
              + InputException.unknown("baseline", baseline, scope.estimators()).getMessage());
    }
    inputFiles = inputs.reader().hashes().keySet();
    Map<String, String> hashes = inputs.hashes();
    if (!hashes.isEmpty() && !request.readOptions().equals(ReadOptions.DETECT)) {
      hashes.put("read with", request.readOptions().toString());
    }
    Map<String, String> withCode = new TreeMap<>(hashes);
    held.ifPresent(
        earlier ->
            earlier
                .inputs()
                .forEach(
                    (name, hash) ->
                        withCode.putAll(name.startsWith(ADDED) ? Map.of(name, hash) : Map.of())));
    loaded.hashes().forEach((name, hash) -> withCode.put(ADDED + name, hash));
    manifest =
        new Manifest(
            study.name(),
            request.seed(),
            settings.texts(),
            grid,
            withCode,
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

  Set<Path> inputFiles() {
    return inputFiles;
  }

  String baseline() {
    return baseline;
  }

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
          .filter(name -> held.inputs().containsKey(name) || !name.startsWith(ADDED))
          .filter(name -> !Objects.equals(held.inputs().get(name), manifest.inputs().get(name)))
          .forEach(
              name ->
                  differences.add(
                      name.startsWith(ADDED)
                          ? "the file of " + name + " has changed, so give it a new name"
                          : "the input '" + name + "' has changed"));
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
    request.grid().forEach(grid::put);
    return Scenario.canonical(grid, settings);
  }

  /**
   * The estimators that the folder holds stay in its results, as long as they need no more fits.
   */
  private static Map<String, AreaEstimator> added(
      AddedEstimators loaded, Optional<Manifest> held, List<Experiment<?>> experiments) {
    Map<String, AreaEstimator> added = new LinkedHashMap<>();
    held.filter(earlier -> earlier.completedReplicates() > 0 || loaded.estimators().isEmpty())
        .ifPresent(
            earlier ->
                earlier.estimators().stream()
                    .filter(name -> earlier.inputs().containsKey(ADDED + name))
                    .forEach(
                        name ->
                            added.put(
                                name,
                                (areas, sample, random) -> {
                                  throw new java.util.concurrent.CancellationException(
                                      "the folder holds the estimator "
                                          + name
                                          + ", which needs more fits. Give its --add-estimator"
                                          + " again.");
                                })));
    added.putAll(loaded.estimators());
    experiments.get(0).contenders().stream()
        .map(Contender::name)
        .filter(added::containsKey)
        .findFirst()
        .ifPresent(
            name -> {
              throw new InputException(
                  "the study has an estimator '"
                      + name
                      + "' of its own; give the added one another name.");
            });
    return added;
  }

  /**
   * Returns the words of the command that repeats the run. A study file's groups and measures have
   * no options.
   */
  List<String> command() {
    List<String> words =
        new ArrayList<>(
            List.of(
                "saelab",
                "run",
                manifest.study(),
                "--replicates",
                String.valueOf(manifest.replicates()),
                "--seed",
                String.valueOf(manifest.seed())));
    request
        .settings()
        .forEach(
            (key, value) ->
                words.addAll(
                    settings.isDefault(key) && !manifest.grid().containsKey(key)
                        ? List.of()
                        : List.of("--set", key + "=" + value)));
    request
        .grid()
        .forEach(
            (key, values) -> words.addAll(List.of("--grid", key + "=" + String.join(",", values))));
    words.addAll(
        request.estimators().isEmpty()
            ? List.of()
            : List.of("--estimators", String.join(",", request.estimators())));
    request
        .estimatorFiles()
        .forEach((name, file) -> words.addAll(List.of("--add-estimator", name + "=" + file)));
    request.baseline().ifPresent(name -> words.addAll(List.of("--baseline", name)));
    words.addAll(request.readOptions().flags());
    return words;
  }

  private static List<String> estimators(
      List<Experiment<?>> experiments, RunRequest request, Set<String> added) {
    List<String> own =
        experiments.stream()
            .flatMap(one -> one.contenders().stream())
            .map(Contender::name)
            .distinct()
            .toList();
    for (String name : request.estimators()) {
      if (!own.contains(name) && !added.contains(name)) {
        throw new InputException(
            request.origin("estimator " + name)
                + InputException.unknown("estimator", name, own).getMessage());
      }
    }
    return own.stream()
        .filter(name -> request.estimators().isEmpty() || request.estimators().contains(name))
        .toList();
  }
}
