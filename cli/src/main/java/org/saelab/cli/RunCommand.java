package org.saelab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.saelab.cli.console.ConsoleListener;
import org.saelab.cli.options.FileOptions;
import org.saelab.cli.options.Pairs;
import org.saelab.reports.text.TableFormats;
import org.saelab.results.comparison.Comparison;
import org.saelab.studies.PrecisionTarget;
import org.saelab.studies.RunRequest;
import org.saelab.studies.RunResult;
import org.saelab.studies.Studies;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Run a study. The same command resumes it, and more replicates extend it.",
    sortOptions = false)
final class RunCommand extends BaseCommand {
  @Parameters(
      paramLabel = "STUDY",
      description = "A study that 'saelab list' shows, or a YAML file.")
  private String study = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run's folder (default: runs/STUDY).")
  private @Nullable Path folder;

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Replicates in each scenario (default: the study's).")
  private @Nullable Integer replicates;

  @Option(names = "--seed", paramLabel = "S", description = "The seed (default: 1).")
  private @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "T",
      description = "Threads (default: all cores). Results do not depend on it.")
  private @Nullable Integer threads;

  @Option(
      names = "--estimators",
      paramLabel = "NAME",
      split = ",",
      description = "Run these: the study's own, and any method that 'saelab list STUDY' shows.")
  private List<String> estimators = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Change a setting or parameter of the study, or as METHOD.KEY one of a method; see"
              + " 'saelab list'.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--grid",
      paramLabel = "KEY=A,B",
      description = "Run a scenario for each value of a setting.")
  private List<String> grid = new ArrayList<>();

  @Option(
      names = "--measures",
      paramLabel = "NAME",
      split = ",",
      description = "Report only these measures; any study can give mse_relative_bias.")
  private List<String> measures = new ArrayList<>();

  @Option(
      names = "--save-estimates",
      description = "Write every replicate's estimates and truths to estimates.csv.")
  private boolean saveEstimates;

  @Option(
      names = "--baseline",
      paramLabel = "NAME",
      description = "The estimator that the others are set against (default: the study's).")
  private @Nullable String baseline;

  @Option(
      names = "--add-estimator",
      paramLabel = "NAME=FILE",
      description = "Run your estimator too: a .R, .py, .java or .jar file.")
  private List<String> added = new ArrayList<>();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each call of a script (default: 60).")
  private @Nullable Double timeLimit;

  @Option(
      names = "--target-mcse",
      paramLabel = "[NAME:...=]VALUE",
      description =
          "Run until these figures' errors are this small, as in mine:rmse=0.01; --replicates is"
              + " then the limit.")
  private @Nullable String target;

  @Option(
      names = "--export-replicate",
      paramLabel = "N",
      description = "Write this replicate's truth, sample and estimates too.")
  private @Nullable Integer exported;

  @Option(
      names = "--map",
      paramLabel = "FILE",
      description =
          "A GeoJSON file or shapefile of the domains, on which each estimator's RMSE is mapped.")
  private @Nullable Path map;

  @Option(
      names = "--map-key",
      paramLabel = "PROPERTY",
      description = "Its property with the domains' codes (default: the one that matches).")
  private @Nullable String mapKey;

  @Option(
      names = "--no-report",
      description = "Do not draw report.html; 'saelab report' can do it later.")
  private boolean noReport;

  @Option(names = "--engine", paramLabel = "NAME", description = "local (default) or spark.")
  private String engine = "local";

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Spark's master, such as local[4] or spark://host:7077.")
  private String master = "";

  @Mixin private FileOptions files = new FileOptions();

  @Override
  public void run() {
    RunRequest request =
        RunRequest.of(study)
            .report(!noReport)
            .saveEstimates(saveEstimates)
            .engine(engine, master)
            .readOptions(files.readOptions())
            .steps(files.steps());
    Optional.ofNullable(folder).ifPresent(request::out);
    Optional.ofNullable(replicates).ifPresent(request::replicates);
    Optional.ofNullable(baseline).ifPresent(request::baseline);
    if (!estimators.isEmpty()) {
      request.estimators(estimators.stream().map(String::strip).toList());
    }
    if (!measures.isEmpty()) {
      request.measures(measures.stream().map(String::strip).toList());
    }
    Pairs.of("--add-estimator", added)
        .forEach((name, file) -> request.addEstimator(name, Path.of(file)));
    Optional.ofNullable(timeLimit).ifPresent(request::timeLimit);
    Optional.ofNullable(target).map(PrecisionTarget::parse).ifPresent(request::target);
    Optional.ofNullable(exported).ifPresent(request::export);
    Optional.ofNullable(map).ifPresent(request::map);
    Optional.ofNullable(mapKey).ifPresent(request::mapKey);
    Optional.ofNullable(seed).ifPresent(request::seed);
    Optional.ofNullable(threads).ifPresent(request::threads);
    Map<String, String> values = Pairs.of("--set", settings);
    values.forEach(request::set);
    for (Map.Entry<String, String> axis : Pairs.of("--grid", grid).entrySet()) {
      request.grid(axis.getKey(), List.of(axis.getValue().split(",", -1)));
      if (values.containsKey(axis.getKey())) {
        err().println("warning: --set " + axis.getKey() + " has no effect, as --grid varies it.");
      }
    }
    print(Studies.run(request, ConsoleListener.on(err())), out(), err());
  }

  static void print(RunResult result, PrintWriter out, PrintWriter err) {
    result.tables().forEach(table -> out.println(TableFormats.text(table)));
    if (!result.comparisons().isEmpty()) {
      out.println(
          "Published cells: "
              + Comparison.count(result.comparisons())
              + "; comparison.csv gives the reasons.");
      result.comparisons().stream()
          .filter(one -> one.verdict() == Comparison.Verdict.NOT_COMPARABLE)
          .map(Comparison::reason)
          .distinct()
          .limit(2)
          .forEach(reason -> out.println("Not comparable: " + reason + "."));
    }
    if (result.failures() > 0) {
      err.println(
          "warning: " + result.failures() + " fits failed or did not converge; see failures.csv.");
    }
    out.println("Results are in " + result.folder());
  }
}
