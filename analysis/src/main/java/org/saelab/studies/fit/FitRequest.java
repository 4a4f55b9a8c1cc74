package org.saelab.studies.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.design.DesignOptions;
import org.saelab.core.Limits;
import org.saelab.estimators.joint.Benchmark;
import org.saelab.estimators.survey.LonePsu;
import org.saelab.population.InputException;
import org.saelab.reports.fit.Publication;
import org.saelab.tables.TableSteps;
import org.saelab.tables.cells.ReadOptions;
import org.saelab.tables.maps.BorderRule;
import org.saelab.tables.maps.MapFile;

/** What to fit, to which file, and where to write it. Each setter returns this request. */
public final class FitRequest {
  public static final int USUAL_CHAINS = 4;
  private static final List<String> TRANSFORMS = List.of("none", "log", "arcsine", "box-cox");

  private static final double SECONDS_IN_A_DAY = 86_400;

  public final String method;
  public final Path file;
  public final Path out;
  public final Map<String, String> columns = new LinkedHashMap<>();
  public final Map<String, String> settings = new LinkedHashMap<>();
  public String covariates = "";
  public boolean intercept = true;
  public boolean logTransform;

  /** The transformation that was named; blank if none was. */
  public String transform = "";

  public @Nullable Path population;
  public List<String> indicators = List.of();
  public DesignOptions design = DesignOptions.NONE;
  public @Nullable String probability;
  public boolean scaledPriors = true;
  public boolean saveDraws;
  public boolean report = true;
  public @Nullable Path covariance;
  public @Nullable Path neighbours;
  public BorderRule borders = BorderRule.USUAL;
  public ReportOptions reportOptions = ReportOptions.USUAL;
  public @Nullable Path benchmark;
  public Benchmark.Kind benchmarkKind = Benchmark.Kind.RATIO;
  public List<String> aggregates = List.of();
  public boolean ranks;
  public int chains = USUAL_CHAINS;
  public OptionalInt draws = OptionalInt.empty();
  public long seed = 1;
  public double timeLimit = SECONDS_IN_A_DAY;
  public int threads = Runtime.getRuntime().availableProcessors();
  public ReadOptions readOptions = ReadOptions.DETECT;
  public TableSteps steps = TableSteps.NONE;
  public OptionalDouble confidence = OptionalDouble.empty();
  public ObjDoubleConsumer<String> progress = (work, share) -> {};

  private FitRequest(String method, Path file, Path out) {
    this.method = method;
    this.file = file;
    this.out = out;
  }

  /**
   * Starts a request for a method of the catalogue, or for the one in a .R, .py, .java or .jar
   * file.
   */
  public static FitRequest of(String method, Path file, Path out) {
    return new FitRequest(method, file, out);
  }

  /** Sets the covariates, as in {@code a,log(b),factor(c)}. */
  public FitRequest covariates(String terms) {
    covariates = terms;
    return this;
  }

  public FitRequest intercept(boolean wanted) {
    intercept = wanted;
    return this;
  }

  /** Gives a role to the column with another header. */
  public FitRequest column(String role, String header) {
    columns.put(role, header);
    return this;
  }

  public FitRequest covariance(Path pairs) {
    covariance = pairs;
    return this;
  }

  /** Sets the scale of the fit: "none" or "log", or for the best predictors "box-cox" too. */
  public FitRequest transform(String name) {
    transform = name.toLowerCase(Locale.ROOT);
    if (!TRANSFORMS.contains(transform)) {
      throw InputException.unknown("transform", name, TRANSFORMS);
    }
    logTransform = transform.equals("log");
    return this;
  }

  /**
   * Names the population of a sample of units: a row for each unit, or each domain's units and
   * means.
   */
  public FitRequest population(Path table) {
    population = table;
    return this;
  }

  /**
   * Sets what a unit-level method estimates: names such as mean, headcount and q50, or files of
   * code.
   */
  public FitRequest indicators(List<String> names) {
    indicators = List.copyOf(names);
    return this;
  }

  /**
   * Sets the design of a sample of units. The columns are as for the direct command, and null where
   * there are none.
   */
  public FitRequest design(
      @Nullable String strata,
      @Nullable String psu,
      @Nullable String fpc,
      @Nullable String probabilities,
      LonePsu lonePsu) {
    design = new DesignOptions(strata, psu, fpc, probabilities, lonePsu);
    probability = probabilities;
    return this;
  }

  /** Sets how the priors apply: "scaled", to standardised data, or "published". */
  public FitRequest priors(String name) {
    scaledPriors = isSecond("choice of priors", name, "published", "scaled");
    return this;
  }

  public FitRequest chains(int count) {
    chains = within("--chains", count, 1, 64);
    return this;
  }

  /** Fixes the draws of each chain. Without it the chains run until they converge. */
  public FitRequest draws(int count) {
    draws = OptionalInt.of(within("--draws", count, 8, 10_000_000));
    return this;
  }

  public FitRequest seed(long value) {
    seed = value;
    return this;
  }

  public FitRequest threads(int count) {
    threads = Limits.requireThreads(count);
    return this;
  }

  /** Sets the seconds that a user's script may take, which is a day if not given. */
  public FitRequest timeLimit(double seconds) {
    timeLimit = Limits.requireTimeLimit(seconds);
    return this;
  }

  public FitRequest saveDraws(boolean wanted) {
    saveDraws = wanted;
    return this;
  }

  public FitRequest report(boolean wanted) {
    report = wanted;
    return this;
  }

  public FitRequest set(String key, String value) {
    settings.put(key, value);
    return this;
  }

  public FitRequest readOptions(ReadOptions options) {
    readOptions = options;
    return this;
  }

  /** Sets the joins, derived columns and conditions of the file. */
  public FitRequest steps(TableSteps ofFile) {
    steps = ofFile;
    return this;
  }

  /** Sets the level of the margins of error in the role moe, which is 0.90 if not given. */
  public FitRequest confidence(double level) {
    if (!(level >= 0.5 && level < 1)) {
      throw new InputException(
          "--confidence must be at least 0.5 and below 1, such as 0.95, not " + level + ".");
    }
    confidence = OptionalDouble.of(level);
    return this;
  }

  /**
   * Sets a listener that is told, often and from any thread, what work is going on and the share of
   * it that is done.
   */
  public FitRequest progress(ObjDoubleConsumer<String> listener) {
    progress = listener;
    return this;
  }

  /** Names a list of pairs of neighbours, a GAL file, or a map whose borders give them. */
  public FitRequest neighbours(Path pairsOrMap) {
    neighbours = pairsOrMap;
    return this;
  }

  /**
   * Says how a map is read.
   *
   * @param key the property with the domains' codes; blank for the one that matches
   * @param tolerance the widest gap between neighbours, in the map's unit; NaN for the usual one
   * @param countsCorners whether areas that meet only in a point are neighbours
   */
  public FitRequest borders(String key, double tolerance, boolean countsCorners) {
    if (tolerance < 0 || Double.isInfinite(tolerance)) {
      throw new InputException("--border-tolerance must be 0 or more, not " + tolerance + ".");
    }
    borders = new BorderRule(key, tolerance, countsCorners);
    return this;
  }

  /**
   * Names a GeoJSON file or shapefile of the areas, on which the report maps the estimates.
   *
   * @param key the property with the domains' codes; blank for the one that matches
   */
  public FitRequest map(Path geoJson, String key) {
    reportOptions = reportOptions.withMap(geoJson);
    borders = key.isEmpty() ? borders : borders.withKey(key);
    return this;
  }

  /**
   * Sets the highest coefficient of variation of a reliable estimate, which is 0.2 if not given.
   */
  public FitRequest cvThreshold(double fraction) {
    reportOptions = reportOptions.withCvThreshold(fraction);
    return this;
  }

  /** Sets the title of the report. */
  public FitRequest title(String words) {
    reportOptions = reportOptions.withTitle(words);
    return this;
  }

  /** Sets the percentages, label, colour breaks and suppression of what is published. */
  public FitRequest publication(Publication publication) {
    reportOptions = reportOptions.with(publication);
    return this;
  }

  /** Has the estimates meet the targets of a table, by ratio, difference or mse. */
  public FitRequest benchmark(Path targets, String how) {
    List<String> kinds = List.of("ratio", "difference", "mse");
    if (!kinds.contains(how.toLowerCase(Locale.ROOT))) {
      throw InputException.unknown("benchmark method", how, kinds);
    }
    benchmark = targets;
    benchmarkKind = Benchmark.Kind.valueOf(how.toUpperCase(Locale.ROOT));
    return this;
  }

  /**
   * Asks for the nation, and for the regions in each of some columns. "all" is the nation alone.
   */
  public FitRequest aggregate(List<String> headers) {
    aggregates = List.copyOf(headers);
    return this;
  }

  /** Sets whether each domain's rank is given, with its interval. */
  public FitRequest ranks(boolean wanted) {
    ranks = wanted;
    return this;
  }

  /** Returns the files that decide the results. */
  public List<Path> inputs() {
    List<Path> inputs = new ArrayList<>();
    Stream.of(file, covariance, population, neighbours, benchmark)
        .filter(Objects::nonNull)
        .forEach(inputs::add);
    steps.joins().forEach(join -> inputs.add(join.path()));
    if (neighbours != null) {
      inputs.addAll(MapFile.sideFiles(neighbours));
    }
    return inputs;
  }

  private static boolean isSecond(String kind, String name, String first, String second) {
    if (!name.equalsIgnoreCase(first) && !name.equalsIgnoreCase(second)) {
      throw InputException.unknown(kind, name, List.of(first, second));
    }
    return name.equalsIgnoreCase(second);
  }

  private static int within(String option, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(
          "%s must be from %s to %s, not %s.".formatted(option, least, most, value));
    }
    return value;
  }
}
