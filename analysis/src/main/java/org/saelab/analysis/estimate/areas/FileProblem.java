package org.saelab.analysis.estimate.areas;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.estimate.input.AreaTable;
import org.saelab.analysis.estimate.input.Combination;
import org.saelab.analysis.estimate.input.FileLines;
import org.saelab.analysis.estimate.input.FileOffer;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RegionColumns;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.core.Indices;
import org.saelab.core.request.Listener;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.tables.Periods;
import org.saelab.tables.TableReader;
import org.saelab.tables.maps.Neighbours;

/** What a user's file offers to a method. A method whose need it cannot meet is refused. */
public final class FileProblem implements FileOffer {
  private final FitInput input;
  private final AreaTable table;
  private final Set<Need<?>> needs;
  private final Problem problem;
  private @Nullable GaussianRows gaussian;
  private @Nullable CountRows counts;
  private @Nullable MultivariateRows variables;
  private @Nullable MeanRows means;
  private @Nullable ProportionRows proportions;
  private double @Nullable [] unitsOfLines;
  private SampleFacts.@Nullable Kind statistic;
  private final Optional<Neighbours> neighbours;

  private FileProblem(FitInput input, Set<Need<?>> needs) {
    this.input = input;
    this.needs = needs;
    table = input.areas();
    neighbours = input.neighbours(this::domains);
    problem = offers().build();
    for (Need<?> need : Need.inOrder(needs)) {
      if (!problem.has(need)) {
        throw new InputException(
            "%s needs %s, which %s does not have: %s"
                .formatted(input.method(), need, table.table().name(), remedy(need)));
      }
    }
  }

  public static FileProblem of(FitInput input, SmallAreaMethod method) {
    Set<Need<?>> needs = method.needs(input.settings());
    AreaOptions.check(input, method, needs);
    return new FileProblem(input, needs);
  }

  @Override
  public Optional<Neighbours> neighbours() {
    return neighbours;
  }

  @Override
  public List<String> domains() {
    return table.domains();
  }

  @Override
  public Map<String, String> names() {
    return table.namesOfDomains();
  }

  @Override
  public Map<String, String> leftOutDomains() {
    return LeftOutDomains.of(table);
  }

  @Override
  public boolean hasRegions() {
    return table.has("region");
  }

  @Override
  public IntFunction<String> regions() {
    String[] regions = table.codes("region");
    int[] rows = rowsOfLines();
    return line -> regions[rows[line]];
  }

  @Override
  public Map<String, List<String>> regionsIn(List<String> headers) {
    RegionColumns regions = new RegionColumns(table.table(), table.column("domain"), headers);
    for (int row = 0; row < table.rows(); row++) {
      int own = row;
      if (table.isDomain(row)) {
        regions.add(
            column -> table.table().text(own, column),
            (column, cause) -> table.table().error(own, column, cause));
      }
    }
    return regions.byDomain();
  }

  @Override
  public Combination combination(int line) {
    if (statistic == null) {
      statistic =
          needs.contains(Need.COUNTS) ? SampleFacts.Kind.TOTAL : FactColumns.statistic(input);
    }
    boolean isUnknown = statistic == SampleFacts.Kind.UNKNOWN && !needs.contains(Need.PROPORTIONS);
    return switch (statistic) {
      case TOTAL -> Combination.SUM;
      case QUANTILE, OTHER -> Combination.NONE;
      default ->
          table.has("units")
              ? Combination.MEAN
              : isUnknown ? Combination.UNKNOWN : Combination.MEAN_WITHOUT_UNITS;
    };
  }

  @Override
  public IntToDoubleFunction units() {
    if (unitsOfLines == null) {
      double[] units = table.amounts("units");
      table.require(
          "units",
          row -> !Double.isNaN(units[row]) || !table.isDomain(row),
          "is no number of units, which the mean of a region or of the nation needs");
      unitsOfLines = Indices.pick(units, rowsOfLines());
    }
    double[] weights = unitsOfLines;
    return line -> weights[line];
  }

  /**
   * Returns each line's row of the file. A row has several lines where it has several variables.
   */
  private int[] rowsOfLines() {
    Sheet keys = lines().keys();
    Sheet own = table.keys("domain", "period");
    boolean hasPeriods = keys.columns().containsKey("period");
    Map<List<String>, Integer> rows = new HashMap<>();
    for (int row = 0; row < own.rows(); row++) {
      rows.put(List.of(own.cell(row, "domain"), hasPeriods ? own.cell(row, "period") : ""), row);
    }
    return IntStream.range(0, keys.rows())
        .map(
            line ->
                Objects.requireNonNull(
                    rows.get(List.of(keys.cell(line, "domain"), keys.cell(line, "period")))))
        .toArray();
  }

  @Override
  public List<String> notes() {
    return needs.contains(Need.PROPORTIONS) && !proportions().arePooled()
        ? List.of(proportions().sentence())
        : List.of();
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public FileLines lines() {
    if (needs.contains(Need.VARIABLES)) {
      return variables().lines();
    }
    if (needs.contains(Need.MEANS)) {
      return means().lines();
    }
    if (needs.contains(Need.COUNTS)) {
      return counts().lines();
    }
    if (needs.contains(Need.PROPORTIONS)) {
      return proportions().lines(table.keys("period", "domain"));
    }
    return gaussian()
        .lines(
            needs.contains(Need.REGRESSION)
                ? table.keys("period", "domain")
                : table.keys("period", "level", "domain"));
  }

  private Problem.Builder offers() {
    EstimateRequest request = input.request();
    Problem.Builder offers =
        Problem.builder(table.rows(), table.texts("domain"))
            .source(table.table().name())
            .offer(Need.AREAS, () -> WholeTable.of(input, gaussian()))
            .offer(
                Need.REGRESSION,
                () -> {
                  requireUnique();
                  return new FileRegression(input, gaussian());
                })
            .offer(
                Need.PROPORTIONS,
                () -> {
                  requireUnique();
                  return proportions().proportions();
                })
            .offer(Need.SAMPLE_FACTS, () -> FactColumns.read(input))
            .offer(Need.COUNTS, this::counts)
            .offer(Need.MEANS, this::means);
    if (request.isLogged()) {
      offers.logged();
    }
    if (table.has("period")) {
      offers.offer(Need.PERIODS, this::periods);
    }
    neighbours.ifPresent(
        links ->
            offers.offer(
                Need.NEIGHBOURS,
                () ->
                    links.ofRows(
                        table.texts("domain"),
                        table.has("period") ? periods() : new int[table.rows()])));
    if (table.has("group")) {
      offers.offer(Need.GROUPS, () -> table.codes("group"));
    }
    if (table.has("raw")) {
      offers.offer(Need.RAW_SUMS, this::rawSums);
    }
    if (MultivariateRows.names(table).size() > 1) {
      offers.offer(Need.VARIABLES, this::variables);
    }
    Path pairs = request.covariance();
    if (pairs != null) {
      offers.offer(Need.COVARIANCES, () -> new CovarianceFile(pairs, input, gaussian()));
    }
    return offers;
  }

  private int[] periods() {
    return Periods.read(table.table(), table.column("period"));
  }

  /**
   * A method that takes periods needs one row for each domain and period, and any other one for
   * each domain.
   */
  private void requireUnique() {
    boolean isOverTime = needs.contains(Need.PERIODS);
    int[] periods = isOverTime ? periods() : new int[table.rows()];
    String hint =
        isOverTime
            ? ", in the same period"
            : table.has("period")
                ? ". This method fits one period: choose it with --where, or use rao-yu"
                : "";
    table.requireUnique(row -> periods[row], row -> true, hint);
  }

  private String remedy(Need<?> need) {
    if (need == Need.NEIGHBOURS) {
      return "give --neighbours FILE, a list of pairs (domain_a, domain_b), a GAL file, GeoJSON or"
          + " a shapefile.";
    }
    if (need == Need.PERIODS) {
      return table.absence("period");
    }
    if (need == Need.GROUPS) {
      return table.absence("group");
    }
    if (need == Need.RAW_SUMS) {
      return table.absence("raw");
    }
    if (need == Need.VARIABLES) {
      return MultivariateRows.wrongCount(MultivariateRows.names(table).size());
    }
    return need == Need.COVARIANCES
        ? "it needs --covariance FILE, with the columns domain_a, domain_b and covariance."
        : "the file is read as a row for each domain.";
  }

  private double[] rawSums() {
    double[] raw = table.numbers("raw");
    double[] direct = gaussian().direct();
    table.require("raw", row -> !(raw[row] > direct[row]), "is above the direct estimate");
    return input.request().isLogged() ? Arrays.stream(raw).map(Math::log).toArray() : raw;
  }

  private GaussianRows gaussian() {
    if (gaussian == null) {
      gaussian = GaussianRows.read(input, "", input.request().isLogged());
    }
    return gaussian;
  }

  private CountRows counts() {
    if (counts == null) {
      counts = new CountRows(input);
    }
    return counts;
  }

  private MultivariateRows variables() {
    if (variables == null) {
      variables = new MultivariateRows(input);
    }
    return variables;
  }

  private MeanRows means() {
    if (means == null) {
      means = new MeanRows(input);
    }
    return means;
  }

  private ProportionRows proportions() {
    if (proportions == null) {
      proportions = new ProportionRows(input);
    }
    return proportions;
  }

  /**
   * Reads a request's file as the problem that a method with some needs would be given. The
   * request's own method serves only as a name in messages.
   */
  public static Problem read(
      EstimateRequest request, Set<Need<?>> needs, Settings settings, TableReader reader) {
    AreaTable table = AreaTable.read(request, settings, needs, reader);
    return new FileProblem(new FitInput(request, settings, table, reader, Listener.SILENT), needs)
        .problem;
  }
}
