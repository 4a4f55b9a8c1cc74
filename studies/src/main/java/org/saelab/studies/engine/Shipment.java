package org.saelab.studies.engine;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.saelab.core.request.Options;
import org.saelab.population.InputException;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.Manifest;
import org.saelab.studies.definition.Pass;
import org.saelab.studies.plan.AddedMethods;
import org.saelab.studies.plan.Block;
import org.saelab.studies.plan.BlockJob;
import org.saelab.studies.plan.RunNotes;
import org.saelab.studies.plan.RunPlan;
import org.saelab.studies.plan.ScenarioRun;
import org.saelab.studies.request.StudyRequest;
import org.saelab.tables.TableSteps;

/**
 * All that another process needs to prepare a run's scenarios.
 *
 * @param options those of the request. Each path among them is a place under an executor's folder.
 * @param paths the keys of the settings whose values are such places
 * @param manifest the run's description, with the hashes that the inputs must have
 * @param savedNames for each scenario, the estimator whose sums the driver saves under each name
 * @param files the content of each input, by its place
 * @param currentFolder the place of the driver's current folder
 */
public record Shipment(
    Map<String, Object> options,
    List<String> paths,
    Manifest manifest,
    List<Map<String, String>> savedNames,
    Map<String, byte[]> files,
    String currentFolder)
    implements Serializable {

  static Shipment of(RunPlan plan) {
    List<String> objects = new ArrayList<>();
    plan.attached().methods().keySet().forEach(name -> objects.add("estimator " + name));
    plan.attached()
        .code()
        .keySet()
        .forEach(key -> objects.add(key.replace("_file", "").replace('.', ' ')));
    if (!objects.isEmpty()) {
      throw new InputException(
          "the %s is an object of this program, and cannot be shipped to a cluster. Give it as a .java or .jar file."
              .formatted(objects.get(0)));
    }
    tryScripts(plan);
    Manifest all = plan.manifest();
    Map<String, String> settings = new LinkedHashMap<>(all.settings());
    List<String> estimators = new ArrayList<>(all.estimators());
    for (String name : all.estimators()) {
      // An estimator that the folder only remembers has no code to run.
      if (all.inputs().containsKey(AddedMethods.INPUT + name)
          && !plan.request().addEstimator().containsKey(name)) {
        estimators.remove(name);
        settings.keySet().removeIf(key -> key.startsWith(name + "."));
      }
    }
    Manifest manifest =
        new Manifest(
            all.study(),
            all.seed(),
            settings,
            all.scenarios(),
            all.grid(),
            all.inputs(),
            List.of(),
            all.replicates(),
            0);
    Map<String, Object> options = RunNotes.options(manifest, plan.study());
    options.putAll(Options.given(plan.request().files()));
    options.put("estimators", estimators);
    options.put("add_estimator", plan.request().addEstimator());
    options.put("time_limit", plan.request().timeLimit());
    options.put("threads", 1);
    List<String> paths = new ArrayList<>(plan.settings().texts().keySet());
    paths.removeIf(key -> !plan.settings().declaration(key).isPath());
    ShippedFiles files = new ShippedFiles(plan);
    return new Shipment(
        withPaths(options, paths, files::add),
        paths,
        manifest,
        plan.scenarios().stream().map(Shipment::savedNamesOf).toList(),
        files.contents(),
        ShippedFiles.place(Path.of("")));
  }

  /** Returns a request's options with another path for each setting's, script's and join's file. */
  private static Map<String, Object> withPaths(
      Map<String, Object> options, List<String> paths, Function<Path, String> change) {
    StudyRequest request = Options.make(StudyRequest.class, options);
    Map<String, String> scripts = new LinkedHashMap<>(request.addEstimator());
    scripts.replaceAll((name, file) -> change.apply(Path.of(file)));
    Map<String, String> set = new LinkedHashMap<>(request.set());
    set.replaceAll(
        (key, value) ->
            paths.contains(key) && !value.isEmpty() ? change.apply(Path.of(value)) : value);
    List<String> joins = new ArrayList<>();
    for (TableSteps.Join join : request.files().steps().joins()) {
      joins.add(join.withPath(change.apply(join.path())).file());
    }
    Map<String, Object> changed = new HashMap<>(options);
    changed.putAll(Map.of("add_estimator", scripts, "set", set, "join", joins));
    return changed;
  }

  /**
   * Runs each scenario's first replicate with the added estimators alone, and drops the results.
   * Only a call shows a file whose name a script works out, and that file must be shipped too.
   */
  private static void tryScripts(RunPlan plan) {
    if (!plan.files().hasScripts()) {
      return;
    }
    Set<String> added = plan.request().addEstimator().keySet();
    for (int number = 0; number < plan.scenarios().size(); number++) {
      ScenarioRun<?> run = plan.scenarios().get(number);
      Map<String, String> names = savedNamesOf(run);
      names.values().retainAll(added);
      BlockJob first =
          new BlockJob(number, new Block(1, 1), Pass.FIRST, List.copyOf(names.keySet()));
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
  StudyRequest unpack(Path folder) {
    files.forEach(
        (name, content) -> AtomicFiles.bytes(folder.resolve(name), out -> out.write(content)));
    try {
      Files.createDirectories(folder.resolve(currentFolder));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<String, Object> here = withPaths(options, paths, place -> folder.resolve(place).toString());
    here.put("out", folder.resolve("unwritten"));
    return Options.make(StudyRequest.class, here);
  }
}
