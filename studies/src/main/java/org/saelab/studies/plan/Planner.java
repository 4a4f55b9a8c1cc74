package org.saelab.studies.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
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
import org.saelab.core.request.Listener;
import org.saelab.core.request.WarningLog;
import org.saelab.core.text.ShellWords;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.results.folder.Manifest;
import org.saelab.results.folder.Migration;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Scenario;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.request.Attachments;
import org.saelab.studies.request.StudyRequest;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;
import org.saelab.tables.TableReader;
import org.saelab.tables.TableSteps;
import org.saelab.tables.cells.ReadOptions;

/** Makes a run's plan. Faults in names, settings and needs are found before any input is read. */
final class Planner {
  private static final int MOST_REPLICATES = 100_000_000;
  private static final int MOST_BLOCKS = 1_000_000;

  private final StudyRequest request;
  private final Attachments attached;
  private final AddedMethods added;
  private final WarningLog warnings;
  private final Path folder;
  private final StudyDefinition study;
  private final boolean inheritsTextbook;
  private final Inputs inputs;
  private final Lineup lineup;
  private final MethodSettings scoping;

  /** By the study's own settings, so that scenarios that differ only in a method's share one. */
  private final Map<Map<String, String>, Trial<?>> trials = new HashMap<>();

  Planner(
      StudyDefinition named,
      StudyRequest request,
      Attachments attached,
      AddedMethods added,
      Listener listener) {
    this.request = request;
    this.attached = attached;
    this.added = added;
    warnings = new WarningLog(listener);
    folder = Objects.requireNonNull(request.out());
    study = configured(named);
    inheritsTextbook =
        !request.settings().containsKey(Textbook.KEY)
            && study.settings().stream().anyMatch(setting -> setting.key().equals(Textbook.KEY))
            && Migration.keepsTextbook(folder);
    TableReader reader =
        TableReader.of(request.files().readOptions(), warnings::warn).with(request.files().steps());
    inputs =
        new Inputs(
            reader,
            request.seedInUse(),
            request.threads().count(),
            attached.code(),
            added.files(),
            request.groupBy());
    lineup = new Lineup(study, request, attached, added);
    scoping = new MethodSettings(study, lineup);
  }

  /** Takes the description of what the run's folder holds. */
  RunPlan plan(Optional<Manifest> held) {
    Settings settings = checkedSettings();
    Map<String, List<String>> grid = Scenario.canonical(askedGrid(), settings);
    List<Map<String, String>> listed = checkedScenarios(settings);
    List<Scenario> crossed = Scenario.cross(listed, grid, settings);
    Set<String> varied = new LinkedHashSet<>();
    listed.forEach(values -> varied.addAll(values.keySet()));
    varied.addAll(grid.keySet());
    int replicates = checkedReplicates(crossed.size());
    List<List<ScenarioEstimator>> entries =
        crossed.stream().map(one -> scoping.entries(one.settings())).toList();
    List<String> names = estimatorNames(entries);
    crossed.forEach(this::trial); // This reads the inputs, whose hashes are needed next.
    Map<String, String> data = data();
    RunNotes notes = RunNotes.of(request, added.saved());
    long seed = request.seedInUse();
    List<ScenarioRun<?>> scenarios = new ArrayList<>();
    for (Scenario scenario : crossed) {
      int index = scenarios.size();
      BlockStore.Place place =
          new BlockStore.Place(
              folder.resolve("blocks").resolve(String.format(Locale.ROOT, "%03d", index + 1)),
              BlockIdentity.of(
                  study.name(), seed, data, scenario.settings(), declared(request.parameters())),
              Block.schedule(replicates, study.largestBlock()));
      String stream = streamName(scenario, varied);
      BlockWorker.Options options = new BlockWorker.Options(seed, stream, notes);
      Trial<?> trial = trial(scenario);
      checkColumnGroups(trial, stream, held);
      Scoring scoring = Scoring.of(trial.scorecard(), request, attached);
      scenarios.add(
          new ScenarioRun<>(scenario, trial, entries.get(index), scoring, place, options));
    }
    Manifest manifest =
        new Manifest(
            study.name(),
            seed,
            notes.after(settings.texts()),
            listed,
            grid,
            withCode(data),
            names,
            replicates,
            0);
    return new RunPlan(
        study,
        request,
        attached,
        added,
        scoping,
        settings,
        notes,
        inheritsTextbook,
        inputs.reader(),
        manifest,
        scenarios,
        warnings);
  }

  private Trial<?> trial(Scenario scenario) {
    Settings defaults =
        Settings.of(declared(study.usesParameters() ? parameters(scenario) : List.of()));
    Map<String, String> values = new LinkedHashMap<>(scenario.settings().texts());
    values.keySet().retainAll(defaults.texts().keySet());
    Settings own = defaults.with(values);
    return trials.computeIfAbsent(own.texts(), unused -> study.plan(own, inputs));
  }

  private static List<String> parameters(Scenario scenario) {
    return scenario.settings().texts().keySet().stream()
        .filter(ParameterKeys::isKey)
        .map(ParameterKeys::name)
        .toList();
  }

  /** Returns the study's settings, and then some parameters. */
  private List<Setting<?>> declared(Collection<String> parameters) {
    List<Setting<?>> all = new ArrayList<>(study.settings());
    parameters.forEach(name -> all.add(ParameterKeys.setting(ParameterKeys.key(name))));
    return all;
  }

  /**
   * Returns the name that a grid gives a scenario, without its parameters and textbook, so that
   * those which differ only in them share their streams.
   */
  private static String streamName(Scenario scenario, Set<String> varied) {
    Map<String, List<String>> point = new LinkedHashMap<>();
    varied.forEach(key -> point.put(key, List.of(scenario.settings().text(key))));
    point.keySet().removeIf(key -> ParameterKeys.isKey(key) || Textbook.isKey(key));
    return Scenario.cross(point, scenario.settings()).get(0).name();
  }

  /** Returns the hashes of the inputs, and the way in which they were read. */
  private Map<String, String> data() {
    TableSteps steps = request.files().steps();
    String reading = request.files().readOptions().storedText();
    if (inputs.reader().hasIdleSteps()) {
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

  private StudyDefinition configured(StudyDefinition named) {
    Set<String> objects = attached.code().keySet();
    Map<String, String> given = new LinkedHashMap<>(request.settings());
    given.values().removeIf(String::isBlank);
    request.varied().forEach(key -> given.put(key, ""));
    objects.forEach(key -> given.put(key, ""));
    StudyDefinition configured = named.configured(given);
    for (String key : objects) {
      if (configured.settings().stream().noneMatch(setting -> setting.key().equals(key))) {
        throw new InputException(
            "%s cannot be given a %s; the study custom can."
                .formatted(named.name(), key.replaceFirst("[_.].*", "")));
      }
    }
    return configured;
  }

  /** A setting that is given a value keeps only that value of the study's own grid. */
  private Map<String, List<String>> askedGrid() {
    Map<String, List<String>> grid = new LinkedHashMap<>(study.grid());
    request.settings().forEach((key, value) -> grid.replace(key, List.of(value)));
    request.scenarios().forEach(values -> grid.keySet().removeAll(values.keySet()));
    grid.putAll(request.grid());
    return grid;
  }

  private List<Map<String, String>> checkedScenarios(Settings settings) {
    try {
      List<Map<String, String>> listed = Scenario.canonical(request.scenarios(), settings);
      for (String key : listed.isEmpty() ? Set.<String>of() : listed.get(0).keySet()) {
        if (request.grid().containsKey(key) || request.set().containsKey(key)) {
          throw new InputException(
              "%s is both in the scenarios and %s; keep one of the two."
                  .formatted(
                      ParameterKeys.shown(key),
                      request.grid().containsKey(key) ? "in the grid" : "set to one value"));
        }
      }
      return listed;
    } catch (InputException e) {
      throw e.at(attached.origin("scenarios"));
    }
  }

  /**
   * A replicate checks its own groups as it runs. This checks the second before the run starts, and
   * those that the folder may have saved without the column.
   */
  private void checkColumnGroups(Trial<?> trial, String stream, Optional<Manifest> held) {
    if (request.groupBy().equals(added.saved().getOrDefault(RunNotes.GROUP_BY, ""))) {
      return;
    }
    int last = Math.max(2, held.map(Manifest::replicates).orElse(0));
    for (int replicate = 2; replicate <= last; replicate++) {
      Streams streams = new Streams(request.seedInUse(), stream, replicate);
      trial.scorecard().columnGroups().check().accept(streams);
    }
  }

  /** Returns the study's settings, and those of methods that the request gives. */
  private Settings checkedSettings() {
    Map<String, String> values = new LinkedHashMap<>(added.settingsOfAbsent());
    values.putAll(request.settings());
    Set<String> keys = new LinkedHashSet<>(values.keySet());
    Set<String> varied = request.varied();
    keys.addAll(varied);
    List<Setting<?>> declared = new ArrayList<>(study.settings());
    for (String key : keys) {
      try {
        scoping.declare(key, keys, warnings::warn).ifPresent(declared::add);
        if (values.containsKey(key)) {
          Settings.of(declared).with(Map.of(key, values.get(key)));
        }
      } catch (InputException e) {
        throw e.at(attached.origin("setting " + key));
      }
    }
    if (inheritsTextbook) {
      values.putAll(Textbook.ON);
    }
    Settings checked = Settings.of(declared).with(values);
    for (String key : keys) {
      if (scoping.reachesNone(key, keys) && (!checked.isDefault(key) || varied.contains(key))) {
        warnings.warn(key + " has no effect, as no estimator of this run takes it.");
      }
    }
    for (String key : request.estimatorSetting().keySet()) {
      String name = key.substring(key.lastIndexOf('.') + 1);
      String parameter = ParameterKeys.key(name);
      if (varied.contains(parameter) || !attached.origin("change of " + parameter).isEmpty()) {
        warnings.warn(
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
  private List<String> estimatorNames(List<List<ScenarioEstimator>> entries) {
    Set<String> present = new HashSet<>();
    for (List<ScenarioEstimator> scenario : entries) {
      scenario.forEach(entry -> present.add(entry.name()));
    }
    List<String> names = new ArrayList<>();
    for (RunEstimator estimator : lineup.estimators()) {
      String name = estimator.name();
      if (present.contains(name)) {
        names.add(name);
      } else if (request.estimators().contains(name)) {
        throw new InputException(
            attached.origin("estimator " + name)
                + "the estimator %s cannot be run with these settings of %s."
                    .formatted(name, study.name()));
      }
      if (estimator.shadows()) {
        warnings.warn("your " + name + " takes the place of the study's estimator of that name.");
      }
    }
    String baseline = request.baseline();
    if (baseline != null && !names.contains(baseline)) {
      throw InputException.unknown("baseline", baseline, names).at(attached.origin("baseline"));
    }
    return names;
  }

  private Map<String, String> withCode(Map<String, String> data) {
    Map<String, String> all = new TreeMap<>(data);
    all.putAll(added.inputs());
    for (RunEstimator estimator : lineup.estimators()) {
      if (estimator.source() == RunEstimator.Source.JAR) {
        all.put(RunPlan.JAR_INPUT + estimator.name(), estimator.code());
      }
    }
    return all;
  }
}
