package org.saelab.studies.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.saelab.core.text.ShellWords;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.Migration;
import org.saelab.studies.RunRequest;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Scenario;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.tables.TableReader;
import org.saelab.tables.TableSteps;
import org.saelab.tables.cells.ReadOptions;

/**
 * A request that has been checked, with its names looked up, its inputs read and its scenarios
 * ready. Faults in names, settings and needs are found before any input is read. It writes nothing.
 */
public final class RunPlan {
  /** Starts the name, among a folder's inputs, of the code of a method from the class path. */
  public static final String JAR_INPUT = "method ";

  private static final int MOST_REPLICATES = 100_000_000;
  private static final int MOST_BLOCKS = 1_000_000;

  private final StudyDefinition study;
  private final RunRequest request;
  private final RunNotes notes;
  private final UserFiles files;
  private final Lineup lineup;
  private final MethodSettings scoping;
  private final boolean inheritsTextbook;
  private final Settings settings;
  private final Manifest manifest;
  private final String baseline;
  private final TableReader reader;
  private final List<ScenarioRun<?>> scenarios = new ArrayList<>();

  public RunPlan(
      StudyDefinition named,
      RunRequest request,
      Path folder,
      AddedMethods added,
      Consumer<String> warnings) {
    this.request = request;
    study = configured(named, request);
    inheritsTextbook =
        !request.settings().containsKey(Textbook.KEY)
            && study.settings().stream().anyMatch(setting -> setting.key().equals(Textbook.KEY))
            && Migration.keepsTextbook(folder);
    files = added.files();
    notes = RunNotes.of(request, added.saved());
    Inputs inputs =
        new Inputs(
            TableReader.of(request.readOptions(), warnings).with(request.steps()),
            request.seed(),
            request.threads(),
            request.code(),
            added.files());
    Trials trials = new Trials(study, inputs);
    lineup = Lineup.of(study.estimators(), study.optionalEstimators(), request, added);
    scoping = new MethodSettings(study, lineup);
    settings = checkedSettings(added, warnings);
    Map<String, List<String>> grid = Scenario.canonical(askedGrid(), settings);
    List<Scenario> crossed = Scenario.cross(grid, settings);
    int replicates = checkedReplicates(crossed.size());
    List<List<Entry>> entries = new ArrayList<>();
    for (Scenario scenario : crossed) {
      entries.add(scoping.entries(scenario.settings()));
    }
    List<String> names = estimatorNames(entries, warnings);
    requireBaselineAmong(names);
    List<Trial<?>> planned = new ArrayList<>();
    for (Scenario scenario : crossed) {
      planned.add(trials.of(scenario.settings()));
    }
    baseline = request.baseline().orElse(planned.get(0).scorecard().baseline());
    reader = inputs.reader();
    Map<String, String> data = dataOf(inputs);
    manifest =
        new Manifest(
            study.name(),
            request.seed(),
            notes.after(settings.texts()),
            grid,
            withCode(data, added),
            names,
            replicates,
            0);
    List<String> streamNames = streamNames(grid, crossed);
    for (int i = 0; i < crossed.size(); i++) {
      Scenario scenario = crossed.get(i);
      BlockStore.Place place =
          new BlockStore.Place(
              folder.resolve("blocks").resolve(String.format(Locale.ROOT, "%03d", i + 1)),
              identity(scenario, data),
              Block.schedule(replicates, study.largestBlock()));
      BlockWorker.Options options =
          new BlockWorker.Options(
              request.seed(), streamNames.get(i), notes.savesEstimates(), notes.scoresMse());
      scenarios.add(
          new ScenarioRun<>(scenario, planned.get(i), entries.get(i), request, place, options));
    }
  }

  /** Returns the hashes of the inputs, and the way in which they were read. */
  private Map<String, String> dataOf(Inputs inputs) {
    if (inputs.reader().hasIdleSteps()) {
      throw new InputException(
          "%s applies to a single table that is given with --data, and this run of %s reads none."
              .formatted(request.steps().flags().get(0), study.name()));
    }
    Map<String, String> data = inputs.hashes();
    if (!data.isEmpty()
        && !request.readOptions().storedText().equals(ReadOptions.DETECT.storedText())) {
      data.put("read with", request.readOptions().storedText());
    }
    if (!request.steps().equals(TableSteps.NONE)) {
      data.put("table steps", ShellWords.join(request.steps().movedTo(Path.of("")).flags()));
    }
    return data;
  }

  private void requireBaselineAmong(List<String> names) {
    if (!request.baseline().map(names::contains).orElse(true)) {
      throw new InputException(
          request.origin("baseline")
              + InputException.unknown("baseline", request.baseline().get(), names).getMessage());
    }
  }

  private static StudyDefinition configured(StudyDefinition study, RunRequest request) {
    Map<String, String> given = new LinkedHashMap<>(request.settings());
    given.values().removeIf(String::isBlank);
    request.grid().keySet().forEach(key -> given.put(key, ""));
    request.code().keySet().forEach(key -> given.put(key, ""));
    StudyDefinition configured = study.configured(given);
    for (String key : request.code().keySet()) {
      if (configured.settings().stream().noneMatch(setting -> setting.key().equals(key))) {
        throw new InputException(
            study.name()
                + " cannot be given a "
                + key.replaceFirst("[_.].*", "")
                + "; the study custom can.");
      }
    }
    return configured;
  }

  private String identity(Scenario scenario, Map<String, String> data) {
    List<Setting<?>> deciding = new ArrayList<>(study.settings());
    request
        .parameters()
        .forEach(name -> deciding.add(ParameterKeys.setting(ParameterKeys.key(name))));
    return BlockIdentity.of(study.name(), request.seed(), data, scenario.settings(), deciding);
  }

  /**
   * Returns each scenario's name without its parameters and textbook, so that those which differ
   * only in them share their streams.
   */
  private List<String> streamNames(Map<String, List<String>> grid, List<Scenario> crossed) {
    List<String> names = new ArrayList<>();
    for (Scenario scenario : crossed) {
      Map<String, List<String>> point = new LinkedHashMap<>(grid);
      point.keySet().removeIf(key -> ParameterKeys.isKey(key) || Textbook.isKey(key));
      point.replaceAll((key, values) -> List.of(scenario.settings().text(key)));
      names.add(Scenario.cross(point, settings).get(0).name());
    }
    return names;
  }

  /** Tells whether the run has textbook=yes from its folder, and not from its request. */
  public boolean inheritsTextbook() {
    return inheritsTextbook;
  }

  public RunNotes notes() {
    return notes;
  }

  public UserFiles files() {
    return files;
  }

  public StudyDefinition study() {
    return study;
  }

  public RunRequest request() {
    return request;
  }

  public List<Contestant> contestants() {
    return lineup.contestants();
  }

  MethodSettings scoping() {
    return scoping;
  }

  public Settings settings() {
    return settings;
  }

  public TableReader reader() {
    return reader;
  }

  public String baseline() {
    return baseline;
  }

  /** Returns the run's description, with what its scripts' calls have shown so far. */
  public Manifest manifest() {
    Map<String, String> inputs = new TreeMap<>(manifest.inputs());
    inputs.putAll(files.record().entries());
    return manifest.withInputs(inputs);
  }

  public List<ScenarioRun<?>> scenarios() {
    return scenarios;
  }

  /** A setting that is given a value keeps only that value of the study's own grid. */
  private Map<String, List<String>> askedGrid() {
    Map<String, List<String>> grid = new LinkedHashMap<>(study.grid());
    request.settings().forEach((key, value) -> grid.replace(key, List.of(value)));
    grid.putAll(request.grid());
    return grid;
  }

  /** Returns the study's settings, and those of methods that the request gives. */
  private Settings checkedSettings(AddedMethods added, Consumer<String> warnings) {
    Map<String, String> values = new LinkedHashMap<>(added.settingsOfAbsent());
    values.putAll(request.settings());
    Set<String> keys = new LinkedHashSet<>(values.keySet());
    keys.addAll(request.grid().keySet());
    List<Setting<?>> declared = new ArrayList<>(study.settings());
    for (String key : keys) {
      try {
        scoping.declare(key, keys, warnings).ifPresent(declared::add);
        if (values.containsKey(key)) {
          Settings.of(declared).with(Map.of(key, values.get(key)));
        }
      } catch (InputException e) {
        throw new InputException(request.origin("setting " + key) + e.getMessage());
      }
    }
    if (inheritsTextbook) {
      values.putAll(Textbook.ON);
    }
    Settings checked = Settings.of(declared).with(values);
    for (String key : keys) {
      if (scoping.reachesNone(key, keys)
          && (!checked.isDefault(key) || request.grid().containsKey(key))) {
        warnings.accept(key + " has no effect, as no estimator of this run takes it.");
      }
    }
    for (String key : request.estimatorKeys()) {
      String name = key.substring(key.lastIndexOf('.') + 1);
      String parameter = ParameterKeys.key(name);
      if (request.grid().containsKey(parameter)
          || !request.origin("change of " + parameter).isEmpty()) {
        warnings.accept(
            "%s is that estimator's own, so the parameter %s does not reach it."
                .formatted(key, name));
      }
    }
    return checked;
  }

  private int checkedReplicates(int scenarioCount) {
    int replicates = request.replicates().orElse(study.defaultReplicates());
    long most =
        Math.min(MOST_REPLICATES, (long) MOST_BLOCKS * study.largestBlock() / scenarioCount);
    if (replicates < 1 || replicates > most) {
      throw new InputException(
          "--replicates must be from 1 to " + most + ", not " + replicates + ".");
    }
    return replicates;
  }

  /** Returns the estimators that are in any scenario. */
  private List<String> estimatorNames(List<List<Entry>> entries, Consumer<String> warnings) {
    Set<String> present = new HashSet<>();
    for (List<Entry> scenario : entries) {
      scenario.forEach(entry -> present.add(entry.name()));
    }
    List<String> names = new ArrayList<>();
    for (Contestant contestant : lineup.contestants()) {
      String name = contestant.name();
      if (present.contains(name)) {
        names.add(name);
      } else if (request.estimators().contains(name)) {
        throw new InputException(
            request.origin("estimator " + name)
                + "the estimator %s cannot be run with these settings of %s."
                    .formatted(name, study.name()));
      }
      if (contestant.shadows()) {
        warnings.accept("your " + name + " takes the place of the study's estimator of that name.");
      }
    }
    return names;
  }

  private Map<String, String> withCode(Map<String, String> data, AddedMethods added) {
    Map<String, String> all = new TreeMap<>(data);
    all.putAll(added.inputs());
    for (Contestant contestant : lineup.contestants()) {
      if (contestant.source() == Contestant.Source.JAR) {
        all.put(JAR_INPUT + contestant.name(), contestant.code());
      }
    }
    return all;
  }
}
