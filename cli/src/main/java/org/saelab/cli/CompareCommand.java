package org.saelab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.saelab.cli.console.ConsoleListener;
import org.saelab.cli.options.AreaFileOptions;
import org.saelab.cli.options.FileOptions;
import org.saelab.cli.options.MapOptions;
import org.saelab.cli.options.Pairs;
import org.saelab.cli.options.RandomWorkOptions;
import org.saelab.core.request.Answer;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.population.InputException;
import org.saelab.reports.text.TableFormats;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.compare.ThinningStudy;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.SmallAreaMethod;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the study compare, with the options of a fit. */
@Command(
    name = "compare",
    description =
        "Score methods on your own file of direct estimates, which has no truth. The same command"
            + " resumes.",
    sortOptions = false)
final class CompareCommand extends BaseCommand {
  private static final int LEAST_SPLITS = 20;

  @Parameters(paramLabel = "FILE", description = "The table of direct estimates.")
  private Path file = Path.of("");

  @Option(
      names = "--methods",
      required = true,
      split = ",",
      paramLabel = "METHOD",
      description =
          "Two or more: methods that 'saelab list compare' shows, and .R, .py, .java or .jar"
              + " files.")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results.")
  private Path folder = Path.of("");

  @Mixin private AreaFileOptions model = new AreaFileOptions();

  @Option(
      names = "--transform",
      paramLabel = "SCALE",
      description = "Split, fit and score on another scale: log or arcsine.")
  private @Nullable String transform;

  @Option(
      names = "--epsilon",
      paramLabel = "SHARE",
      description = "The share of the information that the methods get (default: 0.7).")
  private @Nullable String epsilon;

  @Option(
      names = "--smooth-variances",
      description =
          "Split by variances that are smoothed over n, as is wise where they rest on few units.")
  private boolean smoothsVariances;

  @Option(
      names = {"--replicates", "--splits"},
      paramLabel = "N",
      description = "The number of splits (default: 50).")
  private @Nullable Integer splits;

  @Option(
      names = "--baseline",
      paramLabel = "NAME",
      description = "What pairs.csv sets the others against (default: direct, or else the first).")
  private @Nullable String baseline;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a method's setting, as in fh-eblup.method=ml.")
  private List<String> settings = new ArrayList<>();

  @Mixin private RandomWorkOptions work = new RandomWorkOptions();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each call of a script (default: 60).")
  private @Nullable Double timeLimit;

  @Option(
      names = "--no-report",
      description = "Do not draw report.html; 'saelab report' can do it later.")
  private boolean noReport;

  @Mixin private MapOptions map = new MapOptions();

  @Mixin private FileOptions files = new FileOptions();

  @Override
  public void run() {
    RunRequest request =
        RunRequest.of(ThinningStudy.NAME)
            .out(folder)
            .seed(work.seed)
            .report(!noReport)
            .readOptions(files.readOptions())
            .steps(files.steps());
    if (splits != null && splits < LEAST_SPLITS) {
      throw new InputException(
          "a verdict needs at least " + LEAST_SPLITS + " splits, not " + splits + ".");
    }
    Optional.ofNullable(splits).ifPresent(request::replicates);
    Optional.ofNullable(work.threads).ifPresent(request::threads);
    Optional.ofNullable(timeLimit).ifPresent(request::timeLimit);
    addMethods(request);
    for (Map.Entry<String, @Nullable Object> setting : studySettings().entrySet()) {
      Object value = setting.getValue();
      if (value != null) {
        request.setExactly(setting.getKey(), value.toString());
      }
    }
    Pairs.of("--set", settings).forEach(request::set);
    Answer answer = Studies.answer(request.build(), ConsoleListener.on(err()));
    answer.shown().forEach(table -> out().println(TableFormats.text(table)));
    out().println("Results are in " + answer.folder());
  }

  private Map<String, @Nullable Object> studySettings() {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    values.put("data", file);
    values.put(
        "covariates", model.covariates.isEmpty() ? null : String.join(",", model.covariates));
    values.put("intercept", !model.noIntercept);
    values.put("confidence", model.confidence);
    values.put("transform", transform);
    values.put("epsilon", epsilon);
    values.put("variances", smoothsVariances ? "smoothed" : null);
    values.put("neighbours", map.neighbours);
    values.put("map_key", map.key.isEmpty() ? null : map.key);
    values.put("border_tolerance", map.tolerance);
    values.put("corners", map.corners);
    Pairs.of("--column", model.columns)
        .forEach((role, header) -> values.put("column_" + role.toLowerCase(Locale.ROOT), header));
    return values;
  }

  /** A script goes by its file's stem. */
  private void addMethods(RunRequest request) {
    List<String> names = new ArrayList<>();
    for (String word : methods) {
      String name = word.strip();
      if (UserFiles.isCode(name)) {
        Path script = Path.of(name);
        name = String.valueOf(script.getFileName()).replaceFirst("\\.[^.]*$", "");
        request.addEstimator(name, script);
      } else {
        requireParts(Methods.catalogue().named(name), request);
      }
      if (names.contains(name)) {
        throw new InputException("--methods names '" + name + "' twice.");
      }
      names.add(name);
    }
    if (names.size() < 2) {
      throw new InputException("--methods needs at least two methods to compare.");
    }
    request
        .estimators(names)
        .baseline(
            Objects.requireNonNullElse(
                baseline, names.contains("direct") ? "direct" : names.get(0)));
  }

  private void requireParts(SmallAreaMethod method, RunRequest request) {
    if (method.needs().contains(Need.NEIGHBOURS) && map.neighbours == null) {
      throw new InputException(method.name() + " needs neighbours: give --neighbours FILE.");
    }
    if (method.needs().contains(Need.PROPORTIONS)) {
      throw new InputException(
          method.name()
              + " cannot be scored, as a split estimate can leave [0, 1]. Leave it out; the normal"
              + " models, such as fh-eblup, can be compared under --transform arcsine.");
    }
    // Naming a column makes the file need it.
    if (method.needs().contains(Need.PERIODS)) {
      request.setExactly("column_period", "period");
    }
    if (method.needs().contains(Need.GROUPS)) {
      request.setExactly("column_group", "group");
    }
  }
}
