package org.saelab.analysis.estimate.areas;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.estimate.input.AreaFile;
import org.saelab.analysis.estimate.input.Combination;
import org.saelab.analysis.estimate.input.Domains;
import org.saelab.analysis.estimate.input.FileLines;
import org.saelab.analysis.estimate.input.FileOffer;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.core.request.Listener;
import org.saelab.estimators.survey.variance.SampleFacts;
import org.saelab.population.InputException;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.tables.Periods;
import org.saelab.tables.TableReader;
import org.saelab.tables.maps.Neighbours;

/**
 * What a file with a row for each domain offers to a method. A method whose need it cannot meet is
 * refused.
 */
public final class AreaProblem implements FileOffer {
  private final FitInput input;
  private final RoleTable table;
  private final Set<Need<?>> needs;
  private final Problem problem;

  private @Nullable ProportionRows proportions;

  private SampleFacts.@Nullable Kind statistic;
  private final Optional<Neighbours> neighbours;

  private AreaProblem(FitInput input, Set<Need<?>> needs) {
    this.input = input;
    this.needs = needs;
    table = input.data();
    neighbours = input.neighbours(new AreaDomains(table));
    problem = offers().build();
    for (Need<?> need : Need.inOrder(needs)) {
      if (!problem.has(need)) {
        throw new InputException(
            "%s needs %s, which %s does not have: %s"
                .formatted(input.method(), need, table.name(), remedy(need)));
      }
    }
  }

  public static AreaProblem of(FitInput input, SmallAreaMethod method) {
    Set<Need<?>> needs = method.needs(input.settings());
    AreaOptionChecks.check(input, method, needs);
    return new AreaProblem(input, needs);
  }

  @Override
  public Optional<Neighbours> neighbours() {
    return neighbours;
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
  public Domains domains() {
    return new AreaDomains(table);
  }

  /** The problem keeps each part that it has made, so the rows are read and warned of once. */
  @Override
  public FileLines lines() {
    if (needs.contains(Need.VARIABLES) || needs.contains(Need.MEANS)) {
      Need<?> need = needs.contains(Need.VARIABLES) ? Need.VARIABLES : Need.MEANS;
      return ((VariableRows) problem.get(need)).lines();
    }
    if (needs.contains(Need.COUNTS)) {
      return ((CountRows) problem.get(Need.COUNTS)).lines();
    }
    if (needs.contains(Need.PROPORTIONS)) {
      return proportions().lines();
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
            .source(table.name())
            .offer(Need.AREAS, () -> ScriptTable.of(input, gaussian()))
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
            .offer(Need.COVARIATE_ERRORS, () -> CovariateVariances.read(input))
            .offer(Need.SAMPLE_FACTS, () -> FactColumns.read(input))
            .offer(Need.COUNTS, () -> new CountRows(input))
            .offer(Need.MEANS, () -> MeanRows.readMeans(input));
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
    if (VariableRows.names(table).size() > 1) {
      offers.offer(Need.VARIABLES, () -> VariableRows.read(input));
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
    Map<Need<?>, String> remedies =
        Map.of(
            Need.NEIGHBOURS,
            "give --neighbours FILE, a list of pairs (domain_a, domain_b), a GAL file, GeoJSON or"
                + " a shapefile.",
            Need.PERIODS,
            table.absence("period"),
            Need.GROUPS,
            table.absence("group"),
            Need.RAW_SUMS,
            table.absence("raw"),
            Need.VARIABLES,
            VariableRows.wrongCount(VariableRows.names(table).size()),
            Need.COVARIANCES,
            "it needs --covariance FILE, with the columns domain_a, domain_b and covariance.");
    return remedies.getOrDefault(need, "the file is read as a row for each domain.");
  }

  private GaussianRows gaussian() {
    return GaussianRows.read(input, "", input.request().isLogged());
  }

  private double[] rawSums() {
    double[] raw = table.numbers("raw");
    double[] direct = gaussian().direct();
    table.require("raw", row -> !(raw[row] > direct[row]), "is above the direct estimate");
    return input.request().isLogged() ? Arrays.stream(raw).map(Math::log).toArray() : raw;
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
    RoleTable table = AreaFile.read(request, settings, needs, reader);
    return new AreaProblem(new FitInput(request, settings, table, reader, Listener.SILENT), needs)
        .problem;
  }
}
