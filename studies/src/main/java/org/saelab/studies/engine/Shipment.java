package org.saelab.studies.engine;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.population.table.ReadOptions;
import org.saelab.population.table.TableSteps;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.results.folder.Manifest;
import org.saelab.studies.RunRequest;
import org.saelab.studies.settings.Setting;

/**
 * All that another process needs to prepare a run's scenarios.
 *
 * @param files the content of each input, by its name; a script's files are in a folder of their
 *     own
 * @param estimatorFiles the name of each added estimator's file among them
 * @param reading the encoding, separator and decimal mark; blank where they are detected. The flags
 *     of the table's steps follow.
 * @param inputs the hashes that the inputs must have
 */
public record Shipment(
    String study,
    long seed,
    int replicates,
    Map<String, String> settings,
    Map<String, List<String>> grid,
    List<String> estimators,
    Map<String, byte[]> files,
    Map<String, String> estimatorFiles,
    double timeLimit,
    List<String> reading,
    Map<String, String> inputs)
    implements Serializable {
  private static final String DATA = "data";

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
    Manifest manifest = plan.manifest();
    Map<String, byte[]> files = new TreeMap<>();
    Map<String, String> estimatorFiles = new LinkedHashMap<>();
    plan.inputFiles()
        .forEach(file -> files.put(DATA + "/" + file.getFileName(), ShippedCode.bytes(file)));
    for (Map.Entry<String, Path> file : request.estimatorFiles().entrySet()) {
      estimatorFiles.put(
          file.getKey(), ShippedCode.add(plan.files().filesOf(file.getValue()), files));
    }
    Map<String, String> settings = new LinkedHashMap<>(manifest.settings());
    for (Setting<?> setting : plan.study().settings()) {
      if (setting.isPath() && !plan.settings().isDefault(setting.key())) {
        Path path = Path.of(plan.settings().text(setting.key()));
        List<Path> code = plan.files().filesOf(path);
        String ofData = Files.isDirectory(path) ? DATA : DATA + "/" + path.getFileName();
        settings.put(setting.key(), code.isEmpty() ? ofData : ShippedCode.add(code, files));
      }
    }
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
        files,
        estimatorFiles,
        request.timeLimit(),
        Stream.concat(
                Stream.of(options.encoding(), options.separator(), options.decimal())
                    .map(option -> Objects.toString(option, "")),
                request.steps().flags().stream())
            .toList(),
        manifest.inputs());
  }

  /** Writes the files to a folder, and returns the request that reads them there. */
  RunRequest unpack(Path folder, StudyDefinition definition) {
    files.forEach(
        (name, content) -> AtomicFiles.bytes(folder.resolve(name), out -> out.write(content)));
    IntFunction<@Nullable String> option = i -> reading.get(i).isEmpty() ? null : reading.get(i);
    RunRequest request =
        RunRequest.of(study)
            .seed(seed)
            .replicates(replicates)
            .estimators(estimators)
            .timeLimit(timeLimit)
            .threads(1)
            .readOptions(ReadOptions.parse(option.apply(0), option.apply(1), option.apply(2)));
    request.steps(
        TableSteps.ofFlags(reading.subList(3, reading.size())).movedTo(folder.resolve(DATA)));
    Map<String, String> placed = new LinkedHashMap<>(settings);
    placed.replaceAll(
        (key, value) ->
            (key.equals(DATA) && !value.isEmpty()) || value.startsWith(ShippedCode.FOLDER)
                ? folder.resolve(value).toString()
                : value);
    RunNotes.restore(placed, definition, request);
    grid.forEach(request::grid);
    estimatorFiles.forEach((name, place) -> request.addEstimator(name, folder.resolve(place)));
    return request;
  }

  /** Returns as much of the run's folder as says how its tallies are named. */
  Manifest folder() {
    return new Manifest(study, seed, settings, grid, inputs, List.of(), replicates, 0);
  }
}
