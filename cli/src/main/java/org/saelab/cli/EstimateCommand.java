package org.saelab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.estimate.FitResult;
import org.saelab.analysis.estimate.Fits;
import org.saelab.cli.console.ConsoleListener;
import org.saelab.cli.console.ProgressLines;
import org.saelab.cli.options.AreaFileOptions;
import org.saelab.cli.options.FileOptions;
import org.saelab.cli.options.MapOptions;
import org.saelab.cli.options.Pairs;
import org.saelab.cli.options.PublicationOptions;
import org.saelab.cli.options.RandomWorkOptions;
import org.saelab.cli.options.UnitOptions;
import org.saelab.population.InputException;
import org.saelab.reports.fit.Publication;
import org.saelab.reports.text.TableFormats;
import org.saelab.studies.fit.FitRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "estimate",
    description = "Fit a model to a file with a row for each domain, or for each sampled unit.",
    sortOptions = false)
final class EstimateCommand extends BaseCommand {
  @Parameters(
      index = "0",
      paramLabel = "METHOD",
      description =
          "A method that 'saelab list' shows, or your own: a .R, .py, .java or .jar file.")
  private String method = "";

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "The table of direct estimates, or the sample of units.")
  private Path file = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "A new folder for the results.")
  private Path folder = Path.of("");

  @Mixin private AreaFileOptions model = new AreaFileOptions();

  @Option(
      names = "--covariance",
      paramLabel = "FILE",
      description = "Sampling covariances: domain_a, domain_b, covariance.")
  private @Nullable Path covariance;

  @Option(
      names = "--transform",
      paramLabel = "SCALE",
      description =
          "Fit on another scale, and report on the original one: none, log, arcsine, or for ebp"
              + " also box-cox.")
  private @Nullable String transform;

  @Option(
      names = "--priors",
      paramLabel = "KIND",
      description = "scaled (default): on standardised data. published: as printed.")
  private String priors = "scaled";

  @Option(names = "--chains", paramLabel = "K", description = "Chains (default: 4).")
  private int chains = 4;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Draws in each chain (default: until converged).")
  private @Nullable Integer draws;

  @Mixin private RandomWorkOptions work = new RandomWorkOptions();

  @Option(names = "--save-draws", description = "Write draws.csv too.")
  private boolean saveDraws;

  @Option(
      names = "--no-report",
      description = "Do not make report.html and estimates.xlsx; 'saelab report' can do it later.")
  private boolean noReport;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a setting; see 'saelab list METHOD'.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For your own estimator (default: a day).")
  private @Nullable Double timeLimit;

  @Option(
      names = "--benchmark",
      paramLabel = "FILE",
      description =
          "Make the estimates meet a table of targets: target, and region if there are several.")
  private @Nullable Path benchmark;

  @Option(
      names = "--benchmark-method",
      paramLabel = "NAME",
      description = "ratio (default), difference or mse.")
  private @Nullable String benchmarkMethod;

  @Option(
      names = "--aggregate",
      split = ",",
      paramLabel = "COLUMN",
      description =
          "Estimate the regions in these columns too, and the nation; 'all' is the nation alone.")
  private List<String> aggregates = new ArrayList<>();

  @Option(names = "--ranks", description = "Rank the domains, with an interval for each rank.")
  private boolean ranks;

  @Option(
      names = "--map",
      paramLabel = "FILE",
      description =
          "A GeoJSON file or shapefile of the areas, on which the report maps the estimates.")
  private @Nullable Path mapFile;

  @Option(
      names = "--cv-threshold",
      paramLabel = "FRACTION",
      description =
          "Flag estimates as unreliable above this coefficient of variation (default: 0.2).")
  private @Nullable Double cvThreshold;

  @Option(names = "--title", paramLabel = "TEXT", description = "The title of the report.")
  private String title = "";

  @Mixin private PublicationOptions publication = new PublicationOptions();

  @Mixin private MapOptions map = new MapOptions();

  @Mixin private UnitOptions units = new UnitOptions();

  @Mixin private FileOptions files = new FileOptions();

  @Override
  public void run() {
    PrintWriter out = out();
    PrintWriter err = err();
    FitRequest request =
        FitRequest.of(method, file, folder)
            .covariates(String.join(",", model.covariates))
            .intercept(!model.noIntercept)
            .priors(priors)
            .chains(chains)
            .seed(work.seed)
            .saveDraws(saveDraws)
            .aggregate(aggregates)
            .ranks(ranks)
            .report(!noReport)
            .title(title)
            .publication(publication.applyTo(Publication.PLAIN))
            .readOptions(files.readOptions())
            .steps(files.steps())
            .progress(new ProgressLines(err));
    Optional.ofNullable(transform).ifPresent(request::transform);
    units.addTo(request);
    Optional.ofNullable(map.neighbours).ifPresent(request::neighbours);
    request.borders(map.key, Objects.requireNonNullElse(map.tolerance, Double.NaN), map.corners);
    Optional.ofNullable(mapFile).ifPresent(file -> request.map(file, map.key));
    Optional.ofNullable(cvThreshold).ifPresent(request::cvThreshold);
    if (benchmark != null) {
      request.benchmark(benchmark, Objects.requireNonNullElse(benchmarkMethod, "ratio"));
    } else if (benchmarkMethod != null) {
      throw new InputException("--benchmark-method needs --benchmark FILE.");
    }
    Optional.ofNullable(model.confidence).ifPresent(request::confidence);
    Optional.ofNullable(covariance).ifPresent(request::covariance);
    Optional.ofNullable(draws).ifPresent(request::draws);
    Optional.ofNullable(work.threads).ifPresent(request::threads);
    Optional.ofNullable(timeLimit).ifPresent(request::timeLimit);
    Pairs.of("--column", model.columns).forEach(request::column);
    Pairs.of("--set", settings).forEach(request::set);
    FitResult result = Fits.run(request, ConsoleListener.on(err)::warn);
    if (!result.parameters().rows().isEmpty()) {
      out.println(TableFormats.text(result.parameters()));
    }
    result.summary().forEach(out::println);
    out.println("Results are in " + result.folder());
    if (result.stoppedAtCap()) {
      throw new NotConvergedException();
    }
  }
}
