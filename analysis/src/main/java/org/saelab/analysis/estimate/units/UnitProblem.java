package org.saelab.analysis.estimate.units;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.saelab.analysis.estimate.input.ChosenMethod;
import org.saelab.analysis.estimate.input.ColumnRoles;
import org.saelab.analysis.estimate.input.Combination;
import org.saelab.analysis.estimate.input.Domains;
import org.saelab.analysis.estimate.input.FileLines;
import org.saelab.analysis.estimate.input.FileOffer;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.unit.SampledUnits;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.results.table.Sheet;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.UnitMethod;
import org.saelab.tables.Table;
import org.saelab.tables.maps.Neighbours;

/**
 * What a sample of units and its population offer to a method. It has a row for each domain and
 * indicator.
 */
public final class UnitProblem implements FileOffer {
  private final FitInput input;
  private final Set<UnitMethod.Use> uses;
  private final FileIndicators indicators;
  private final PopulationFile file;
  private final FileMicrodata data;
  private final int perDomain;
  private final int rows;
  private final int[] sizes;
  private final UnitDirect direct;

  public UnitProblem(FitInput input, ChosenMethod chosen, UserFiles files) {
    this.input = input;
    uses = chosen.uses();
    refuseUnusedOptions(input.request());
    indicators = new FileIndicators(input, uses, files);
    file = PopulationSteps.applyTo(new PopulationFile(input, input.reader()));
    data = FileMicrodata.read(file, indicators.statistics, uses);
    perDomain = indicators.statistics.size();
    rows = perDomain * data.sample().domainCount();
    sizes = Arrays.stream(data.sample().members()).mapToInt(units -> units.length).toArray();
    double[] people = peopleOfSample();
    direct = new UnitDirect(data, directWeights(people));
    if (people.length == 0 && !data.population().sizeHeader().isEmpty()) {
      setAsideDirectEstimates();
    }
  }

  private void refuseUnusedOptions(EstimateRequest request) {
    boolean isBest = uses.contains(UnitMethod.Use.CENSUS);
    input.refuseOption(
        request.covariance() != null || request.saveDraws(), "--covariance or --save-draws");
    input.refuseOption(
        !isBest && !request.transform().isEmpty() && !request.transform().equals("none"),
        "--transform; ebp and census-ebp fit the same model on another scale");

    input.refuseOption(
        !isBest && input.data().isGiven("size") && !input.data().header("size").isEmpty(),
        "the role size; ebp, census-ebp and ell do");
    input.refuseOption(
        request.draws() != null,
        "--draws, which is for chains"
            + (isBest && !uses.contains(UnitMethod.Use.BINARY) ? "; give --set draws=L" : ""));
  }

  /**
   * Returns the people in each sampled unit, from the sample or else from its row of the
   * population. There are none if the indicators count units, or if neither file tells.
   */
  private double[] peopleOfSample() {
    PopulationTable population = data.population();
    if (population.sizeHeader().isEmpty()) {
      return new double[0];
    }
    Table sample = input.data().table();
    int column = sample.find(population.sizeHeader());
    return column >= 0 ? sample.numbers(column) : population.linkedSizes();
  }

  /** Direct estimates that count rows are of another quantity than a model's that count people. */
  private void setAsideDirectEstimates() {
    boolean areKept = input.isTextbook();
    if (!areKept) {
      Arrays.fill(direct.values, Double.NaN);
      Arrays.fill(direct.variances, Double.NaN);
    }
    input.warn(
        "%s has no column '%s', so the direct estimates %s. To compare them with the model's, add that column to it."
            .formatted(
                input.data().name(),
                data.population().sizeHeader(),
                areKept ? "count its rows and not people" : "cannot count people, and are blank"));
  }

  /** Where the indicators count people, so do the direct estimates. */
  private double[] directWeights(double[] people) {
    double[] weights = data.sample().weights().clone();
    for (int unit = 0; unit < people.length; unit++) {
      weights[unit] *= people[unit] > 0 ? people[unit] : 0;
    }
    return weights;
  }

  @Override
  public Problem problem() {
    return Problem.builder(rows, this::domain)
        .source(input.data().name())
        .target(perDomain == 1 ? indicators.statistics.get(0).name() : "")
        .offer(Need.MICRODATA, () -> data)
        .offer(Need.AREAS, this::areas)
        .offer(Need.UNITS, this::sampledUnits)
        .offer(Need.POPULATION, this::population)
        .build();
  }

  @Override
  public FileLines lines() {
    Sheet keys = new Sheet(rows).text("domain", this::domain);
    if (perDomain > 1 || uses.contains(UnitMethod.Use.CENSUS)) {
      keys.text("indicator", row -> indicators.statistics.get(row % perDomain).name());
    }
    keys.number("n", row -> sizes[row / perDomain])
        .number("units", row -> data.means().units()[row / perDomain]);
    if (!data.population().sizeHeader().isEmpty()) {
      keys.number("people", row -> data.population().counted(row / perDomain));
    }
    long sampled = FileLines.count(sizes.length, d -> sizes[d] > 0);
    return new FileLines(keys, direct.values, direct.variances, Map.of())
        .with("sampled_units", isUsed -> data.sample().count())
        .with("sampled_domains", isUsed -> sampled)
        .with("unsampled_domains", isUsed -> sizes.length - sampled);
  }

  @Override
  public Optional<Neighbours> neighbours() {
    return input.neighbours(domains());
  }

  @Override
  public Domains domains() {
    return new PopulationDomains(file, data.population());
  }

  @Override
  public Combination combination(int line) {
    Statistic statistic = indicators.statistics.get(line % perDomain);
    if (!statistic.isAdditive()) {
      return Combination.NONE;
    }
    return statistic.kind() == Statistic.Kind.TOTAL ? Combination.SUM : Combination.MEAN;
  }

  @Override
  public List<String> codeDigests() {
    return indicators.digests;
  }

  @Override
  public List<String> notes() {
    String size = data.population().sizeHeader();
    if (!uses.contains(UnitMethod.Use.CENSUS)
        || (uses.contains(UnitMethod.Use.BINARY) && size.isEmpty())) {
      return List.of();
    }
    return List.of(
        size.isEmpty()
            ? "The indicators count the population's rows. If those are households, --column"
                + " size=HEADER makes them count people."
            : "The indicators count people, by the population's column '" + size + "'.");
  }

  private String domain(int row) {
    return data.population().domains().get(row / perDomain);
  }

  private Sheet areas() {
    Sheet areas =
        new Sheet(rows)
            .text("domain", this::domain)
            .number("estimate", direct.values)
            .number("variance", direct.variances)
            .number("n", row -> sizes[row / perDomain])
            .number("units", row -> data.means().units()[row / perDomain]);
    return withCovariates(areas, (row, j) -> data.means().means()[row / perDomain][j]);
  }

  private Sheet sampledUnits() {
    SampledUnits sample = data.sample();
    Sheet units =
        new Sheet(sample.count())
            .text("domain", input.data().texts("domain"))
            .number("weight", sample.weights())
            .number("y", sample.y());
    return input.withOtherColumns(withCovariates(units, sample.x()::get), input.data().table());
  }

  private Sheet population() {
    Table table = file.table();
    return input.withOtherColumns(
        new Sheet(table.rowCount())
            .text(
                "domain", ColumnRoles.ofPopulation(table, input.data()).texts("population_domain")),
        table);
  }

  private Sheet withCovariates(Sheet sheet, ToDoubleBiFunction<Integer, Integer> values) {
    DesignMatrix x = data.sample().x();
    IntStream.range(x.hasIntercept() ? 1 : 0, x.width())
        .filter(j -> !sheet.columns().containsKey(x.names().get(j)))
        .forEach(j -> sheet.number(x.names().get(j), row -> values.applyAsDouble(row, j)));
    return sheet;
  }
}
