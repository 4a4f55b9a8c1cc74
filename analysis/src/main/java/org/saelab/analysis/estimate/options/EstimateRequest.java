package org.saelab.analysis.estimate.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.design.DesignOptions;
import org.saelab.core.Limits;
import org.saelab.core.request.Command;
import org.saelab.core.request.Option;
import org.saelab.core.request.Request;
import org.saelab.core.request.Threads;
import org.saelab.estimators.joint.Benchmark;
import org.saelab.population.InputException;
import org.saelab.reports.fit.Publication;
import org.saelab.reports.fit.PublicationOptions;
import org.saelab.reports.fit.Reliability;
import org.saelab.tables.FileOptions;
import org.saelab.tables.maps.MapFile;

/** What the command estimate is asked. */
@Command(
    name = "estimate",
    help = "Fit a model to a file with a row for each domain, or for each sampled unit.")
public record EstimateRequest(
    @Option(
            label = "METHOD",
            positional = true,
            required = true,
            help = "A method that 'saelab list' shows, or your own: a .R, .py, .java or .jar file.")
        String method,
    @Option(
            label = "FILE",
            positional = true,
            required = true,
            help = "The table of direct estimates, or the sample of units.")
        Path file,
    @Option(label = "DIR", required = true, help = "A new folder for the results.")
        @Nullable Path out,
    AreaFileOptions model,
    @Option(label = "FILE", help = "Sampling covariances: domain_a, domain_b, covariance.")
        @Nullable Path covariance,
    @Option(
            label = "SCALE",
            help =
                "Fit on another scale, and report on the original one: none, log, logit, arcsine,"
                    + " or for ebp also box-cox.")
        String transform,
    @Option(
            label = "KIND",
            byDefault = "scaled",
            help = "scaled (default): on standardised data. published: as printed.")
        Priors priors,
    @Option(label = "K", byDefault = "4", help = "Chains (default: 4).") int chains,
    @Option(label = "N", help = "Draws in each chain (default: until converged).")
        @Nullable Integer draws,
    @Option(label = "S", byDefault = "1", help = "The seed (default: 1).") long seed,
    Threads threads,
    @Option(help = "Write draws.csv too.") boolean saveDraws,
    @Option(help = "Do not make report.html and estimates.xlsx; 'saelab report' can do it later.")
        boolean noReport,
    @Option(label = "KEY=VALUE", help = "Change a setting; see 'saelab list METHOD'.")
        Map<String, String> set,
    @Option(
            label = "SECONDS",
            byDefault = "86400",
            help = "For your own estimator (default: a day).")
        double timeLimit,
    Joint joint,
    Display display,
    MapOptions neighbours,
    Units units,
    FileOptions files)
    implements Request {

  public static final int USUAL_CHAINS = 4;
  private static final List<String> TRANSFORMS =
      List.of("none", "log", "logit", "arcsine", "box-cox");

  /** Whether the priors apply to standardised data, or as their paper prints them. */
  public enum Priors {
    SCALED,
    PUBLISHED
  }

  /** The options for figures whose errors come from the domains' joint draws. */
  public record Joint(
      @Option(
              label = "FILE",
              help =
                  "Make the estimates meet a table of targets: target, and region if there are"
                      + " several.")
          @Nullable Path benchmark,
      @Option(label = "NAME", help = "ratio (default), difference or mse.")
          Benchmark.@Nullable Kind benchmarkMethod,
      @Option(
              label = "COLUMN",
              commas = true,
              help =
                  "Estimate the regions in these columns too, and the nation; 'all' is the nation"
                      + " alone.")
          List<String> aggregate,
      @Option(help = "Rank the domains, with an interval for each rank.") boolean ranks) {
    public Joint {
      if (benchmark == null && benchmarkMethod != null) {
        throw new InputException("--benchmark-method needs --benchmark FILE.");
      }
    }

    public Benchmark.Kind benchmarkKind() {
      return Objects.requireNonNullElse(benchmarkMethod, Benchmark.Kind.RATIO);
    }
  }

  /**
   * The options that change how a fit is shown, and none of its figures. They are no part of a
   * folder's identity, so a command may be repeated with others.
   */
  public record Display(
      @Option(
              label = "FILE",
              help =
                  "A GeoJSON file or shapefile of the areas, on which the report maps the"
                      + " estimates.")
          @Nullable Path map,
      @Option(
              label = "FRACTION",
              byDefault = "" + Reliability.USUAL_THRESHOLD,
              help =
                  "Flag estimates as unreliable above this coefficient of variation (default:"
                      + " 0.2).")
          double cvThreshold,
      @Option(label = "TEXT", help = "The title of the report.") String title,
      PublicationOptions publishing) {
    public Display {
      Reliability.requireFraction("--cv-threshold", cvThreshold);
    }

    public Publication publication() {
      return publishing.applyTo(Publication.PLAIN);
    }
  }

  /** The options of the methods that model a sample of units. */
  public record Units(
      @Option(
              label = "FILE",
              help =
                  "For a sample of units: a row for each unit, or each domain's units and means.")
          @Nullable Path population,
      @Option(
              label = "NAME",
              commas = true,
              help =
                  "mean or total; for ebp also headcount, poverty_gap, gini, q50 and so on, or a"
                      + " script.")
          List<String> indicators,
      @Option(label = "COLUMN", help = "Short for --column y=COLUMN.") @Nullable String y,
      @Option(
              label = "COLUMN",
              help = "Short for --column domain=COLUMN. Several, with commas, are crossed.")
          List<String> domain,
      @Option(label = "COLUMN", help = "Short for --column weight=COLUMN.") @Nullable String weight,
      DesignOptions design) {}

  public EstimateRequest {
    if (!transform.isEmpty() && !TRANSFORMS.contains(transform.toLowerCase(Locale.ROOT))) {
      throw InputException.unknown("transform", transform, TRANSFORMS);
    }
    transform = transform.toLowerCase(Locale.ROOT);
    requireWithin("--chains", chains, 1, 64);
    if (draws != null) {
      requireWithin("--draws", draws, 8, 10_000_000);
    }
    Limits.requireTimeLimit(timeLimit);
    // This refuses a bad --breaks or --suppress before anything is fitted.
    display.publication();
  }

  public boolean isLogit() {
    return transform.equals("logit");
  }

  public boolean isLogged() {
    return transform.equals("log");
  }

  /**
   * Returns the headers that --column and its short forms give, by the roles as they were typed.
   */
  public Map<String, String> columns() {
    Map<String, String> columns = new LinkedHashMap<>();
    columns.compute("y", (role, none) -> units.y);
    columns.compute(
        "domain", (role, none) -> units.domain.isEmpty() ? null : String.join(",", units.domain));
    columns.compute("weight", (role, none) -> units.weight);
    columns.putAll(model.column());
    return columns;
  }

  /** Returns the files that decide the results. */
  public List<Path> inputs() {
    Path links = neighbours.neighbours();
    List<Path> inputs = new ArrayList<>();
    Stream.of(file, covariance, units.population, links, joint.benchmark)
        .filter(Objects::nonNull)
        .forEach(inputs::add);
    files.steps().joins().forEach(join -> inputs.add(join.path()));
    if (links != null) {
      inputs.addAll(MapFile.sideFiles(links));
    }
    return inputs;
  }

  private static void requireWithin(String option, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(
          "%s must be from %s to %s, not %s.".formatted(option, least, most, value));
    }
  }
}
