package org.saelab.studies.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.saelab.core.request.Listener;
import org.saelab.core.text.ShellWords;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.Migration;
import org.saelab.results.folder.RunFolder;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Scenario;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.request.Attachments;
import org.saelab.studies.request.StudyRequest;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.tables.TableReader;
import org.saelab.tables.TableSteps;
import org.saelab.tables.cells.ReadOptions;

/**
 * A request that has been checked, with its names looked up, its inputs read and its scenarios
 * ready. Faults in names, settings and needs are found before any input is read. It writes nothing.
 */
public final class RunPlan implements AutoCloseable {
  /** Starts the name, among a folder's inputs, of the code of a method from the class path. */
  public static final String JAR_INPUT = "method ";

  private static final int MOST_REPLICATES = 100_000_000;
  private static final int MOST_BLOCKS = 1_000_000;

  private final StudyDefinition study;
  private final StudyRequest request;
  private final Attachments attached;
  private final Path folder;
  private final AddedMethods added;
  private final Listener listener;
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final RunNotes notes;
  private final Lineup lineup;
  private final MethodSettings scoping;
  private final boolean inheritsTextbook;
  private final Settings settings;
  private final Manifest manifest;
  private final String baseline;
  private final TableReader reader;
  private final List<ScenarioRun<?>> scenarios = new ArrayList<>();

  /** Plans a request that names its folder. Closing the plan ends its scripts' processes. */
  public static RunPlan open(
      StudyDefinition study, StudyRequest request, Attachments attached, Listener listener) {
    Optional<Manifest> held = RunFolder.inspect(Objects.requireNonNull(request.out()));
    return open(study, request, attached, listener, held, Path.of("").toAbsolutePath());
  }

  /**
   * Plans as an executor must: with the driver's description of the run, and its current folder.
   */
  public static RunPlan open(
      StudyDefinition study,
      StudyRequest request,
      Attachments attached,
      Listener listener,
      Optional<Manifest> held,
      Path currentFolder) {
    AddedMethods added = new AddedMethods(request, held, listener, currentFolder);
    try {
      added.load(attached.methods());
      return new RunPlan(study, request, attached, added, listener);
    } catch (RuntimeException | Error e) {
      added.files().close();
      throw e;
    }
  }

  private RunPlan(
      StudyDefinition named,
      StudyRequest request,
      Attachments attached,
      AddedMethods added,
      Listener listener) {
    this.request = request;
    this.attached = attached;
    this.added = added;
    this.listener = listener;
    folder = Objects.requireNonNull(request.out());
    study = configured(named, request, attached.code().keySet());
    inheritsTextbook =
        !request.settings().containsKey(Textbook.KEY)
            && study.settings().stream().anyMatch(setting -> setting.key().equals(Textbook.KEY))
            && Migration.keepsTextbook(folder);
    notes = RunNotes.of(request, added.saved());
    reader =
        TableReader.of(request.files().readOptions(), this::warn).with(request.files().steps());
    Inputs inputs =
        new Inputs(
            reader, request.seedInUse(), request.threads().count(), attached.code(), added.files());
    Trials trials = new Trials(study, inputs);
    lineup = new Lineup(study, request, attached, added);
    scoping = new MethodSettings(study, lineup);
    settings = checkedSettings();
    Map<String, List<String>> grid = Scenario.canonical(askedGrid(), settings);
    List<Scenario> crossed = Scenario.cross(grid, settings);
    int replicates = checkedReplicates(crossed.size());
    List<List<Entry>> entries = new ArrayList<>();
    for (Scenario scenario : crossed) {
      entries.add(scoping.entries(scenario.settings()));
    }
    List<String> names = estimatorNames(entries);
    requireBaselineAmong(names);
    List<Trial<?>> planned = new ArrayList<>();
    for (Scenario scenario : crossed) {
      planned.add(trials.of(scenario.settings()));
    }
    baseline =
        Objects.requireNonNullElse(request.baseline(), planned.get(0).scorecard().baseline());

    Map<String, String> data = dataOf(inputs);
    manifest =
        new Manifest(
            study.name(),
            request.seedInUse(),
            notes.after(settings.texts()),
            grid,
            withCode(data),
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
              request.seedInUse(), streamNames.get(i), notes.savesEstimates(), notes.scoresMse());
      Scoring scoring = Scoring.of(planned.get(i).scorecard(), request, attached);
      scenarios.add(
          new ScenarioRun<>(scenario, planned.get(i), entries.get(i), scoring, place, options));
    }
  }

  /** Returns the hashes of the inputs, and the way in which they were read. */
  private Map<String, String> dataOf(Inputs inputs) {
    TableSteps steps = request.files().steps();
    String reading = request.files().readOptions().storedText();
    if (reader.hasIdleSteps()) {
      throw new InputException(
          "%s applies to a single table that is given with --data, and this run of %s reads none."
              .formatted(steps.flags().get(0), study.name()));
    }
    Map<String, String> data = inputs.hashes();
    if (!data.isEmpty() && !reading.equals(ReadOptions.DETECT.storedText())) {
      data.put("read with", reading);
    }
    if (!steps.equals(TableSteps.NONE)) {
      data.put("table steps", ShellWords.join(steps.movedTo(Path.of("")).flags()));
    }
    return data;
  }

  private void requireBaselineAmong(List<String> names) {
    String asked = request.baseline();
    if (asked != null && !names.contains(asked)) {
      throw new InputException(
          attached.origin("baseline")
              + InputException.unknown("baseline", asked, names).getMessage());
    }
  }

  private static StudyDefinition configured(
      StudyDefinition study, StudyRequest request, Set<String> objects) {
    Map<String, String> given = new LinkedHashMap<>(request.settings());
    given.values().removeIf(String::isBlank);
    request.grid().keySet().forEach(key -> given.put(key, ""));
    objects.forEach(key -> given.put(key, ""));
    StudyDefinition configured = study.configured(given);
    for (String key : objects) {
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
    return BlockIdentity.of(study.name(), request.seedInUse(), data, scenario.settings(), deciding);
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
    return added.files();
  }

  public AddedMethods added() {
    return added;
  }

  public Attachments attached() {
    return attached;
  }

  public Path folder() {
    return folder;
  }

  /** Gives a warning on the run's input, which the report repeats. */
  public void warn(String message) {
    listener.warn(message);
    warnings.add(message);
  }

  public List<String> warnings() {
    return Stream.concat(warnings.stream(), files().warnings().stream()).toList();
  }

  @Override
  public void close() {
    files().close();
  }

  public StudyDefinition study() {
    return study;
  }

  public StudyRequest request() {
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
    inputs.putAll(files().record().entries());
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
  private Settings checkedSettings() {
    Map<String, String> values = new LinkedHashMap<>(added.settingsOfAbsent());
    values.putAll(request.settings());
    Set<String> keys = new LinkedHashSet<>(values.keySet());
    keys.addAll(request.grid().keySet());
    List<Setting<?>> declared = new ArrayList<>(study.settings());
    for (String key : keys) {
      try {
        scoping.declare(key, keys, this::warn).ifPresent(declared::add);
        if (values.containsKey(key)) {
          Settings.of(declared).with(Map.of(key, values.get(key)));
        }
      } catch (InputException e) {
        throw new InputException(attached.origin("setting " + key) + e.getMessage());
      }
    }
    if (inheritsTextbook) {
      values.putAll(Textbook.ON);
    }
    Settings checked = Settings.of(declared).with(values);
    for (String key : keys) {
      if (scoping.reachesNone(key, keys)
          && (!checked.isDefault(key) || request.grid().containsKey(key))) {
        warn(key + " has no effect, as no estimator of this run takes it.");
      }
    }
    for (String key : request.estimatorSetting().keySet()) {
      String name = key.substring(key.lastIndexOf('.') + 1);
      String parameter = ParameterKeys.key(name);
      if (request.grid().containsKey(parameter)
          || !attached.origin("change of " + parameter).isEmpty()) {
        warn(
            "%s is that estimator's own, so the parameter %s does not reach it."
                .formatted(key, name));
      }
    }
    return checked;
  }

  private int checkedReplicates(int scenarioCount) {
    int replicates = Objects.requireNonNullElse(request.replicates(), study.defaultReplicates());
    long most =
        Math.min(MOST_REPLICATES, (long) MOST_BLOCKS * study.largestBlock() / scenarioCount);
    if (replicates < 1 || replicates > most) {
      throw new InputException(
          "--replicates must be from 1 to " + most + ", not " + replicates + ".");
    }
    return replicates;
  }

  /** Returns the estimators that are in any scenario. */
  private List<String> estimatorNames(List<List<Entry>> entries) {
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
            attached.origin("estimator " + name)
                + "the estimator %s cannot be run with these settings of %s."
                    .formatted(name, study.name()));
      }
      if (contestant.shadows()) {
        warn("your " + name + " takes the place of the study's estimator of that name.");
      }
    }
    return names;
  }

  private Map<String, String> withCode(Map<String, String> data) {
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
