package org.saelab.studies.request;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Limits;
import org.saelab.core.request.Command;
import org.saelab.core.request.Option;
import org.saelab.core.request.Request;
import org.saelab.core.request.Threads;
import org.saelab.methods.settings.ParameterKeys;
import org.saelab.population.InputException;
import org.saelab.tables.FileOptions;

/**
 * What the command run is asked. It can say all that a study file says; a parameter is the setting
 * parameters.NAME. The engine takes only a request whose study file has been read into it.
 */
@Command(
    name = "run",
    help = "Run a study. The same command resumes it, and more replicates extend it.")
public record StudyRequest(
    @Option(
            label = "STUDY",
            positional = true,
            required = true,
            help = "A study that 'saelab list' shows, or a YAML file.")
        String study,
    @Option(label = "DIR", help = "The run's folder (default: runs/STUDY).") @Nullable Path out,
    @Option(label = "N", help = "Replicates in each scenario (default: the study's).")
        @Nullable Integer replicates,
    @Option(label = "S", help = "The seed (default: 1).") @Nullable Long seed,
    Threads threads,
    @Option(
            label = "KEY=VALUE",
            help =
                "Change a setting or parameter of the study, or as METHOD.KEY one of a method; see"
                    + " 'saelab list'.")
        Map<String, String> set,
    @Option(label = "KEY=A,B", help = "Run a scenario for each value of a setting.")
        Map<String, List<String>> grid,
    @Option(
            label = "KEY=A;KEY=B",
            help = "Run a scenario with these values, crossed with any grid; give one for each.")
        List<String> scenario,
    @Option(
            label = "NAME",
            commas = true,
            help = "Run these: the study's own, and any method that 'saelab list STUDY' shows.")
        List<String> estimators,
    @Option(label = "NAME=FILE", help = "Run your estimator too: a .R, .py, .java or .jar file.")
        Map<String, String> addEstimator,
    @Option(
            label = "NAME.KEY=VALUE",
            help = "Give one estimator a setting, or one script a parameter of its own.")
        Map<String, String> estimatorSetting,
    @Option(
            label = "NAME=METHOD",
            help = "Give a method a second name, so that it can also run with other settings.")
        Map<String, String> variant,
    @Option(
            label = "NAME=A,B",
            help = "Add a group of domains; A* is all whose names start with A.")
        Map<String, List<String>> group,
    @Option(
            label = "COLUMN",
            help = "Add a group of domains for each value of this column of the population.")
        String groupBy,
    @Option(
            label = "NAME",
            commas = true,
            help = "Report only these measures; any study can give mse_relative_bias.")
        List<String> measures,
    @Option(help = "Write every replicate's estimates and truths to estimates.csv.")
        boolean saveEstimates,
    @Option(
            label = "NAME",
            help = "The estimator that the others are set against (default: the study's).")
        @Nullable String baseline,
    @Option(label = "SECONDS", byDefault = "60", help = "For each call of a script (default: 60).")
        double timeLimit,
    @Option(
            label = "[NAME:...=]VALUE",
            help =
                "Run until these figures' errors are this small, as in mine:rmse=0.01; --replicates"
                    + " is then the limit.")
        @Nullable String targetMcse,
    @Option(label = "N", help = "Write this replicate's truth, sample and estimates too.")
        @Nullable Integer exportReplicate,
    @Option(
            label = "FILE",
            help =
                "A GeoJSON file or shapefile of the domains, on which each estimator's RMSE is"
                    + " mapped.")
        @Nullable Path map,
    @Option(
            label = "PROPERTY",
            help = "Its property with the domains' codes (default: the one that matches).")
        String mapKey,
    @Option(label = "TEXT", help = "The title of the report.") String title,
    @Option(help = "Do not draw report.html; 'saelab report' can do it later.") boolean noReport,
    @Option(label = "NAME", byDefault = "local", help = "local (default) or spark.") String engine,
    @Option(label = "URL", help = "Spark's master, such as local[4] or spark://host:7077.")
        String master,
    FileOptions files)
    implements Request {

  private static final List<String> ENGINES = List.of("local", "spark");

  public StudyRequest {
    Limits.requireTimeLimit(timeLimit);
    if (!ENGINES.contains(engine)) {
      throw InputException.unknown("engine", engine, ENGINES);
    }
    if (engine.equals("local") && !master.isEmpty()) {
      throw new InputException("--master needs --engine spark.");
    }
    if (exportReplicate != null && exportReplicate < 1) {
      throw new InputException(
          "--export-replicate counts from 1, and cannot be " + exportReplicate + ".");
    }
    for (String key : estimatorSetting.keySet()) {
      if (key.lastIndexOf('.') < 1) {
        throw new InputException("--estimator-setting takes NAME.KEY, not '" + key + "'.");
      }
    }
  }

  public long seedInUse() {
    return seed == null ? 1 : seed;
  }

  /** Returns every setting that has one value. That of --set overrides an estimator's own. */
  public Map<String, String> settings() {
    Map<String, String> all = new LinkedHashMap<>(set);
    estimatorSetting.forEach(all::putIfAbsent);
    Set<String> varied = varied();
    all.keySet().removeIf(key -> varied.contains(key) && !set.containsKey(key));
    return all;
  }

  /** Returns the values of each listed scenario, by key. */
  public List<Map<String, String>> scenarios() {
    return scenario.stream().map(ScenarioText::read).toList();
  }

  /** Returns the keys of the listed scenarios and of the grid. */
  public Set<String> varied() {
    Set<String> keys = new LinkedHashSet<>();
    scenarios().forEach(values -> keys.addAll(values.keySet()));
    keys.addAll(grid.keySet());
    return keys;
  }

  /** Returns the names of the parameters. */
  public Set<String> parameters() {
    return Stream.concat(set.keySet().stream(), varied().stream())
        .filter(ParameterKeys::isKey)
        .map(ParameterKeys::name)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
