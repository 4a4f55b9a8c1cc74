package org.saelab.studies.fit;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.estimate.EstimateJob;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Listener;
import org.saelab.core.request.Options;
import org.saelab.tables.TableSteps;

/**
 * Builds an {@link EstimateRequest}. Each setter gives the option of the command estimate that has
 * its name, and returns this builder.
 */
public final class FitRequest {
  private final Map<String, String> columns = new LinkedHashMap<>();
  private final Map<String, String> settings = new LinkedHashMap<>();
  private final Map<String, @Nullable Object> options = new HashMap<>();

  private FitRequest() {}

  /** Takes a method of the catalogue, or the one in a .R, .py, .java or .jar file. */
  public static FitRequest of(String method, Path file, Path out) {
    return new FitRequest().option("method", method).option("file", file).option("out", out);
  }

  /** Gives any option by its key, such as lone_psu for --lone-psu. Null gives its default. */
  public FitRequest option(String key, @Nullable Object value) {
    options.put(key, value);
    return this;
  }

  /** Checks the options, and returns their request. */
  public EstimateRequest build() {
    return Options.make(EstimateRequest.class, options);
  }

  /** Makes the fit. */
  public Answer run(Consumer<String> warnings) {
    return EstimateJob.run(
        build(),
        new Listener() {
          @Override
          public void warn(String message) {
            warnings.accept(message);
          }
        });
  }

  public FitRequest column(String role, String header) {
    columns.put(role, header);
    return option("column", columns);
  }

  public FitRequest set(String key, String value) {
    settings.put(key, value);
    return option("set", settings);
  }

  public FitRequest covariates(String terms) {
    return option("covariates", terms);
  }

  public FitRequest intercept(boolean wanted) {
    return option("no_intercept", !wanted);
  }

  public FitRequest covariance(Path pairs) {
    return option("covariance", pairs);
  }

  public FitRequest transform(String name) {
    return option("transform", name);
  }

  public FitRequest population(Path table) {
    return option("population", table);
  }

  public FitRequest indicators(List<String> names) {
    return option("indicators", names);
  }

  public FitRequest priors(String name) {
    return option("priors", name);
  }

  public FitRequest chains(int count) {
    return option("chains", count);
  }

  public FitRequest draws(int count) {
    return option("draws", count);
  }

  public FitRequest seed(long value) {
    return option("seed", value);
  }

  public FitRequest threads(int count) {
    return option("threads", count);
  }

  public FitRequest timeLimit(double seconds) {
    return option("time_limit", seconds);
  }

  public FitRequest saveDraws(boolean wanted) {
    return option("save_draws", wanted);
  }

  public FitRequest report(boolean wanted) {
    return option("no_report", !wanted);
  }

  public FitRequest confidence(double level) {
    return option("confidence", level);
  }

  public FitRequest neighbours(Path pairsOrMap) {
    return option("neighbours", pairsOrMap);
  }

  public FitRequest cvThreshold(double fraction) {
    return option("cv_threshold", fraction);
  }

  public FitRequest title(String words) {
    return option("title", words);
  }

  public FitRequest aggregate(List<String> headers) {
    return option("aggregate", headers);
  }

  public FitRequest ranks(boolean wanted) {
    return option("ranks", wanted);
  }

  /** Takes the property with the domains' codes too, or a blank for the one that matches. */
  public FitRequest map(Path areas, String key) {
    return (key.isEmpty() ? this : option("map_key", key)).option("map", areas);
  }

  /** Gives --map-key, --border-tolerance (NaN for the usual one) and --corners. */
  public FitRequest borders(String key, double tolerance, boolean countsCorners) {
    option("border_tolerance", Double.isNaN(tolerance) ? null : tolerance);
    return option("map_key", key).option("corners", countsCorners);
  }

  public FitRequest benchmark(Path targets, String method) {
    return option("benchmark", targets).option("benchmark_method", method);
  }

  /** Sets the joins, derived columns and conditions of the file. */
  public FitRequest steps(TableSteps steps) {
    return option("sheet", steps.sheet())
        .option("join", steps.joins().stream().map(TableSteps.Join::file).toList())
        .option("on", steps.joins().stream().map(TableSteps.Join::on).toList())
        .option("derive", steps.derived())
        .option("where", steps.conditions())
        .option("missing", steps.dropsMissing() ? "drop" : "fail");
  }
}
