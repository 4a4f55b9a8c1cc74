package org.saelab.studies.engine;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.Manifest;
import org.saelab.studies.RunRequest;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.plan.AddedMethods;
import org.saelab.studies.plan.BlockJob;
import org.saelab.studies.plan.RunNotes;
import org.saelab.studies.plan.RunPlan;
import org.saelab.studies.plan.ScenarioRun;
import org.saelab.tables.TableSteps;
import org.saelab.tables.cells.LetterCase;
import org.saelab.tables.cells.ReadOptions;

/**
 * All that another process needs to prepare a run's scenarios.
 *
 * @param savedNames for each scenario, the estimator whose sums the driver saves under each name
 * @param files the content of each input, by its place under an executor's folder
 * @param paths the keys of the settings whose values are such places
 * @param currentFolder the place of the driver's current folder
 * @param estimatorFiles the place of each added estimator's file
 * @param reading the encoding, separator, decimal mark and reading of letter case; blank where they
 *     are detected. The flags of the table's steps follow, with the places of joined files.
 * @param inputs the hashes that the inputs must have
 */
public record Shipment(
    String study,
    long seed,
    int replicates,
    Map<String, String> settings,
    Map<String, List<String>> grid,
    List<String> estimators,
    List<Map<String, String>> savedNames,
    Map<String, byte[]> files,
    List<String> paths,
    String currentFolder,
    Map<String, String> estimatorFiles,
    double timeLimit,
    List<String> reading,
    Map<String, String> inputs)
    implements Serializable {

  static Shipment of(RunPlan plan) {
    RunRequest request = plan.request();
    List<String> objects = new ArrayList<>();
    request.estimatorObjects().keySet().forEach(name -> objects.add("estimator " + name));
    request.methods().keySet().forEach(name -> objects.add("estimator " + name));
    request.code().keySet().forEach(key -> objects.add(key.replace("_file", "").replace('.', ' ')));
    if (!objects.isEmpty()) {
      throw new InputException(
          "the "
              + objects.get(0)
              + " is an object of this program, and cannot be shipped to a cluster. Give it as a"
              + " .java or .jar file.");
    }
    tryScripts(plan);
    Manifest manifest = plan.manifest();
    ShippedFiles files = new ShippedFiles(plan);
    Map<String, String> estimatorFiles = new LinkedHashMap<>();
    request.estimatorFiles().forEach((name, file) -> estimatorFiles.put(name, files.add(file)));
    Map<String, String> settings = new LinkedHashMap<>(manifest.settings());
    List<String> paths = new ArrayList<>();
    for (String key : plan.settings().texts().keySet()) {
      if (plan.settings().declaration(key).isPath() && !plan.settings().text(key).isEmpty()) {
        paths.add(key);
        settings.put(key, files.add(Path.of(plan.settings().text(key))));
      }
    }
    TableSteps steps = request.steps().withJoins(join -> join.withPath(files.add(join.path())));
    List<String> estimators = new ArrayList<>(manifest.estimators());
    for (String name : manifest.estimators()) {
      boolean isOnlyRemembered =
          manifest.inputs().containsKey(AddedMethods.INPUT + name)
              && !estimatorFiles.containsKey(name);
      if (isOnlyRemembered) {
        estimators.remove(name);
        settings.keySet().removeIf(key -> key.startsWith(name + "."));
      }
    }
    ReadOptions options = request.readOptions();
    return new Shipment(
        manifest.study(),
        manifest.seed(),
        manifest.replicates(),
        settings,
        manifest.grid(),
        estimators,
        plan.scenarios().stream().map(Shipment::savedNamesOf).toList(),
        files.contents(),
        paths,
        ShippedFiles.place(Path.of("")),
        estimatorFiles,
        request.timeLimit(),
        Stream.concat(
                Stream.of(
                        options.encoding(),
                        options.separator(),
                        options.decimal(),
                        options.letterCase())
                    .map(option -> Objects.toString(option, "")),
                steps.flags().stream())
            .toList(),
        manifest.inputs());
  }

  /**
   * Runs each scenario's first replicate with the added estimators alone, and drops the results.
   * Only a call shows a file whose name a script works out, and that file must be shipped too.
   */
  private static void tryScripts(RunPlan plan) {
    if (!plan.files().hasScripts()) {
      return;
    }
    Set<String> added = plan.request().estimatorFiles().keySet();
    for (int number = 0; number < plan.scenarios().size(); number++) {
      ScenarioRun<?> run = plan.scenarios().get(number);
      Map<String, String> names = savedNamesOf(run);
      names.values().retainAll(added);
      BlockJob first = new BlockJob(number, 1, 1, /* second= */ false, List.copyOf(names.keySet()));
      run.compute(first, Map::of, replicates -> {});
    }
    // The executors will print the same again.
    plan.files().logs().drain();
  }

  private static Map<String, String> savedNamesOf(ScenarioRun<?> run) {
    Map<String, String> names = new LinkedHashMap<>();
    run.reported().forEach((saved, entry) -> names.put(saved, entry.name()));
    return names;
  }

  /** Writes the files to a folder, and returns the request that reads them there. */
  RunRequest unpack(Path folder, StudyDefinition definition) {
    files.forEach(
        (name, content) -> AtomicFiles.bytes(folder.resolve(name), out -> out.write(content)));
    try {
      Files.createDirectories(folder.resolve(currentFolder));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    IntFunction<@Nullable String> option = i -> reading.get(i).isEmpty() ? null : reading.get(i);
    RunRequest request =
        RunRequest.of(study)
            .seed(seed)
            .replicates(replicates)
            .estimators(estimators)
            .timeLimit(timeLimit)
            .threads(1)
            .readOptions(
                ReadOptions.parse(option.apply(0), option.apply(1), option.apply(2))
                    .with(LetterCase.parse(option.apply(3))));
    request.steps(
        TableSteps.ofFlags(reading.subList(4, reading.size()))
            .withJoins(
                join -> new TableSteps.Join(folder.resolve(join.file()).toString(), join.on())));
    Map<String, String> placed = new LinkedHashMap<>(settings);
    paths.forEach(
        key -> placed.computeIfPresent(key, (unused, place) -> folder.resolve(place).toString()));
    RunNotes.restore(placed, definition, request);
    grid.forEach(request::grid);
    estimatorFiles.forEach((name, place) -> request.addEstimator(name, folder.resolve(place)));
    return request;
  }

  /** Returns the part of the run's manifest from which an executor names its tallies. */
  Manifest folder() {
    return new Manifest(study, seed, settings, grid, inputs, List.of(), replicates, 0);
  }
}
