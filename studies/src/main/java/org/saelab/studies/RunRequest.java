package org.saelab.studies;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.saelab.core.request.Options;
import org.saelab.methods.Copies;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.population.InputException;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.request.Attachments;
import org.saelab.studies.request.ScenarioText;
import org.saelab.studies.request.StudyRequest;
import org.saelab.studies.spi.Indicator;
import org.saelab.studies.spi.PopulationSource;
import org.saelab.studies.spi.SampleDesign;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.studies.spi.TableEstimator;
import org.saelab.tables.FileOptions;
import org.saelab.tables.TableSteps;
import org.saelab.tables.cells.ReadOptions;

/** Builds the request of a run. Each setter returns this builder, so that calls can be chained. */
public final class RunRequest {
  private final String study;
  private final Map<String, Object> options = new HashMap<>();
  private final RequestSettings settings = new RequestSettings();
  private final Map<String, Path> estimatorFiles = new LinkedHashMap<>();
  private final Map<String, String> variants = new LinkedHashMap<>();
  private final Map<String, List<String>> groups = new LinkedHashMap<>();
  private final Map<String, SmallAreaMethod> methods = new LinkedHashMap<>();
  private final Map<String, Object> code = new LinkedHashMap<>();
  private final Map<String, String> origins = new HashMap<>();
  private Attachments.@Nullable StudyFile studyFile;

  private RunRequest(String study) {
    this.study = study;
  }

  /**
   * Starts a request for a built-in study, or from a YAML file. What is set afterwards overrides
   * the file.
   */
  public static RunRequest of(String study) {
    if (!StudyFileReader.isStudyFile(study)) {
      return new RunRequest(study);
    }
    RunRequest request = fromFile(Path.of(study));
    return request.out(StudyFileReader.defaultFolder(Path.of(study), request.study));
  }

  /** Reads any study file that a request names, and lays the request's other options over it. */
  static RunRequest of(StudyRequest typed) {
    RunRequest request = of(typed.study());
    request.options.remove("out");
    request.options.putAll(Options.given(typed));
    typed.addEstimator().forEach((name, file) -> request.addEstimator(name, Path.of(file)));
    typed.variant().forEach(request::addEstimator);
    typed.estimatorSetting().forEach(request::estimatorSetting);
    if (!typed.scenario().isEmpty()) {
      request.origins.remove("scenarios");
      request.settings.clearScenarios();
      typed.scenarios().forEach(request::scenario);
    }
    typed.set().forEach(request::set);
    typed.grid().forEach(request::grid);
    typed.group().forEach(request::group);
    return request;
  }

  /** Starts a request from a study file of any name. Paths in the file are relative to it. */
  public static RunRequest fromFile(Path file) {
    RunRequest request = StudyFileReader.read(file);
    request.studyFile = new Attachments.StudyFile(file, request.build());
    return request;
  }

  /** Returns the request as it stands. */
  public StudyRequest build() {
    Map<String, Object> values = new HashMap<>(options);
    values.put("study", study);
    values.put("set", settings.values);
    values.put("grid", settings.grid);
    values.put("scenario", ScenarioText.write(settings.scenarios));
    values.put("estimator_setting", settings.ofEstimators);
    values.put("add_estimator", estimatorFiles);
    values.put("variant", variants);
    values.put("group", groups);
    return Options.make(StudyRequest.class, values);
  }

  /** Returns what must travel beside it. */
  public Attachments attachments() {
    return new Attachments(
        new LinkedHashMap<>(code), new LinkedHashMap<>(methods), Map.copyOf(origins), studyFile);
  }

  /** Returns the run's folder, which is runs/STUDY if none is given. */
  public Path folder() {
    Path out = build().out();
    return out != null ? out : Path.of("runs", Studies.definition(study).name());
  }

  public RunRequest out(Path folder) {
    return option("out", folder);
  }

  public RunRequest replicates(int count) {
    return option("replicates", count);
  }

  public RunRequest seed(long value) {
    return option("seed", value);
  }

  public RunRequest threads(int count) {
    return option("threads", count);
  }

  /** Names the study's own estimators, and any method whose needs it meets; none means its own. */
  public RunRequest estimators(List<String> names) {
    return option("estimators", List.copyOf(names));
  }

  /** Names the estimator that the others are set against in pairs.csv. */
  public RunRequest baseline(String estimator) {
    return option("baseline", estimator);
  }

  /** Picks the measures to report; none means all. */
  public RunRequest measures(List<String> names) {
    return option("measures", List.copyOf(names));
  }

  /** Sets where blocks run: "local", or "spark" with its master, which may be blank. */
  public RunRequest engine(String name, String url) {
    return option("engine", name).option("master", url);
  }

  /** Sets whether report.html is drawn. */
  public RunRequest report(boolean wanted) {
    return option("no_report", !wanted);
  }

  public RunRequest title(String words) {
    return option("title", words);
  }

  /** Names a GeoJSON file or shapefile, on which the report maps each estimator's RMSE. */
  public RunRequest map(Path file) {
    return option("map", file);
  }

  /** Names the map's property with the domains' codes. */
  public RunRequest mapKey(String property) {
    return option("map_key", property);
  }

  /** Sets whether every replicate's estimates and truths are written to estimates.csv. */
  public RunRequest saveEstimates(boolean wanted) {
    return option("save_estimates", wanted);
  }

  /** Sets the seconds that one call of an estimator file may take. */
  public RunRequest timeLimit(double seconds) {
    return option("time_limit", seconds);
  }

  /** Writes one replicate's data and estimates too. */
  public RunRequest export(int replicate) {
    return option("export_replicate", replicate);
  }

  public RunRequest readOptions(ReadOptions read) {
    options.putAll(Options.given(FileOptions.of(read, TableSteps.NONE)));
    return this;
  }

  /** Sets the joins, derived columns and conditions of the study's table of data. */
  public RunRequest steps(TableSteps ofData) {
    options.putAll(Options.given(FileOptions.of(ReadOptions.DETECT, ofData)));
    return this;
  }

  /** Sets any option of the command by its key, such as target_mcse. */
  public RunRequest option(String key, Object value) {
    options.put(key, value);
    return this;
  }

  /** Changes a setting of the study, or as METHOD.KEY one of a method, in place of any grid. */
  public RunRequest set(String key, String value) {
    overrideFile(key);
    String meant = settings.meant(key, List.of(value));
    return origin("change of " + meant, key).setExactly(meant, value);
  }

  /** Changes a setting, even where a parameter has its name. */
  public RunRequest setExactly(String key, String value) {
    settings.put(key, value);
    return this;
  }

  /** Runs a scenario for each of a setting's or parameter's values, crossed with any other grid. */
  public RunRequest grid(String key, List<String> values) {
    overrideFile(key);
    settings.putGrid(settings.meant(key, values), values);
    return this;
  }

  /** Adds a scenario with these values of settings or parameters, crossed with any grid. */
  public RunRequest scenario(Map<String, String> values) {
    values.keySet().forEach(this::overrideFile);
    // The keys' order is in the scenario's name, and that of Map.of changes from run to run.
    settings.addScenario(values instanceof LinkedHashMap ? values : new TreeMap<>(values));
    return this;
  }

  /** Declares a parameter, which all the study's code gets, and which set and grid then know. */
  public RunRequest parameter(String name, String value) {
    settings.declare(name, value);
    return this;
  }

  /** Changes a setting of one estimator. For a script it is a parameter that holds for it alone. */
  public RunRequest estimatorSetting(String name, String key, String value) {
    settings.ofEstimators.put(name + "." + ParameterKeys.requireName(key), value);
    return setExactly(name + "." + key, value);
  }

  private void estimatorSetting(String scoped, String value) {
    int dot = scoped.lastIndexOf('.');
    estimatorSetting(scoped.substring(0, dot), scoped.substring(dot + 1), value);
  }

  /** Adds a group of domains. A member that ends in a star stands for all names that start so. */
  public RunRequest group(String name, List<String> domains) {
    groups.put(name, List.copyOf(domains));
    return this;
  }

  /** Adds a group of domains for each value of a column of the population. */
  public RunRequest groupBy(String column) {
    return option("group_by", column);
  }

  /** Gives the study "custom" its generator. A folder cannot tell when an object's code changes. */
  public RunRequest population(PopulationSource generator) {
    code.put("generator_file", generator);
    return this;
  }

  /** Gives the study "custom" or "census" its design. */
  public RunRequest design(SampleDesign design) {
    code.put("design_file", design);
    return this;
  }

  /** Adds a built-in target, such as mean or q50. */
  public RunRequest addTarget(String name) {
    if (name.isBlank() || name.contains(",") || !name.equals(name.strip())) {
      throw new InputException("a target needs a name without commas, not '" + name + "'.");
    }
    String earlier = settings.values.getOrDefault("targets", "");
    return setExactly("targets", earlier.isEmpty() ? name : earlier + "," + name);
  }

  /** Adds the target in a .R, .py, .java or .jar file. */
  public RunRequest addTarget(String name, Path file) {
    return addTarget(name).setExactly("target." + name, file.toString());
  }

  public RunRequest addTarget(String name, Indicator indicator) {
    code.put("target." + name, indicator);
    return addTarget(name);
  }

  /** Adds the estimator in a .R, .py, .java or .jar file. */
  public RunRequest addEstimator(String name, Path file) {
    estimatorFiles.put(requireNew(name), file);
    return this;
  }

  /**
   * Adds a lambda or an AreaEstimator that threads can share. A folder knows it by its name alone,
   * so give changed code a new name.
   */
  public RunRequest addEstimator(String name, TableEstimator estimator) {
    methods.put(requireNew(name), Methods.of(name, estimator));
    return this;
  }

  /** Gives a method a second name, under which it can be asked for with other settings. */
  public RunRequest addEstimator(String name, String method) {
    variants.put(requireNew(name), method);
    return this;
  }

  /** Adds a method under its own name. A folder knows it by that alone. */
  public RunRequest addMethod(SmallAreaMethod method) {
    methods.put(requireNew(method.name()), Copies.given(method));
    return this;
  }

  /** Notes where in a study file something was written, for the messages about it. */
  RunRequest origin(String thing, String place) {
    origins.put(thing, place);
    return this;
  }

  RequestSettings settings() {
    return settings;
  }

  /** Tells whether an added estimator is an R or Python script. */
  boolean isScript(String name) {
    return estimatorFiles.containsKey(name)
        && UserFiles.isScript(estimatorFiles.get(name).toString());
  }

  /** A bare key overrides what a study file's settings say of that key for one method. */
  private void overrideFile(String bare) {
    Set<String> keys = settings.values.keySet();
    keys.removeIf(
        key ->
            key.endsWith("." + bare)
                && origins.containsKey("setting " + key)
                && !settings.ofEstimators.containsKey(key));
  }

  private String requireNew(String name) {
    boolean isTaken =
        estimatorFiles.containsKey(name) || variants.containsKey(name) || methods.containsKey(name);
    if (isTaken
        || name.isBlank()
        || name.length() > 100
        || name.contains(",")
        || !name.equals(name.strip())) {
      throw new InputException(
          "an added estimator needs a name of its own, of up to 100 characters and without commas, not '%s'."
              .formatted(name));
    }
    return name;
  }
}
