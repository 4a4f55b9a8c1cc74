package org.saelab.analysis.estimate.units;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.core.text.Numbers;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.indicator.Statistic;
import org.saelab.estimators.survey.UnitDesign;
import org.saelab.estimators.unit.ClusterSizes;
import org.saelab.estimators.unit.DomainMeans;
import org.saelab.estimators.unit.SampledUnits;
import org.saelab.estimators.unit.ebp.CensusDomain;
import org.saelab.population.InputException;
import org.saelab.studies.spi.Microdata;
import org.saelab.studies.spi.UnitMethod;
import org.saelab.tables.cells.Codes;

/** A sample of units and its population, as they were read from files. */
record FileMicrodata(
    FitInput input,
    List<Statistic> statistics,
    SampledUnits sample,
    UnitDesign design,
    PopulationTable population)
    implements Microdata {

  /** Reads the population, and checks that it holds the sample. */
  static FileMicrodata read(
      PopulationFile file, List<Statistic> statistics, Set<UnitMethod.Use> uses) {
    FitInput input = file.input();
    RoleTable table = input.data();
    DesignMatrix x = input.uncheckedCovariates(row -> true, table.rowsWhere(row -> true));
    if (x.width() == 0) {
      throw new InputException("the model needs an intercept or a covariate.");
    }
    input.inFile("", () -> SampledUnits.requireEstimable(x));
    double[] weights = weights(input, uses.contains(UnitMethod.Use.WEIGHTS));
    UnitDesign design = SampleDesignFile.read(input, weights, uses.contains(UnitMethod.Use.DESIGN));
    SampleClusters clusters = new SampleClusters(input, uses);
    PopulationTable population = PopulationTable.read(file, x, clusters, uses);
    SampledUnits sample =
        new SampledUnits(
            population.means().units(),
            domains(table, population),
            clusters.ofUnit,
            table.numbers("y"),
            weights,
            x);
    FileMicrodata data = new FileMicrodata(input, statistics, sample, design, population);
    data.requireRoom();
    data.checkScales();
    if (uses.contains(UnitMethod.Use.DESIGN)) {
      data.requireExpansionWeights();
    }
    return data;
  }

  /** A file without weights gets those of 1. */
  private static double[] weights(FitInput input, boolean areUsed) {
    RoleTable table = input.data();
    String probability = input.request().units().design().probability();
    if (table.has("weight")) {
      double[] weights = table.numbers("weight");
      table.require(
          "weight",
          row -> areUsed ? weights[row] > 0 : weights[row] >= 0,
          "is not a positive weight");
      return weights;
    }
    if (probability == null) {
      return table.filled(1);
    }
    RoleTable named = new RoleTable(table.table(), Map.of("probability", probability));
    double[] probabilities = named.numbers("probability");
    named.require(
        "probability",
        row -> probabilities[row] > 0 && probabilities[row] <= 1,
        "is not a probability above 0");
    return Arrays.stream(probabilities).map(p -> 1 / p).toArray();
  }

  private static int[] domains(RoleTable table, PopulationTable population) {
    Map<String, Integer> places = new HashMap<>();
    population.domains().forEach(name -> places.put(name, places.size()));
    String[] names = table.codes("domain");
    int[] domains = Arrays.stream(names).mapToInt(name -> places.getOrDefault(name, -1)).toArray();
    for (int row = 0; row < domains.length; row++) {
      if (domains[row] < 0) {
        String name = names[row];
        String labels =
            Codes.labelsAgainstCodes(name, population.domains(), table.header("domain"));
        String twin =
            population.domains().stream()
                .flatMap(other -> Codes.twins(List.of(name, other)).stream())
                .findFirst()
                .map(sentence -> "; " + sentence)
                .orElse(labels.isEmpty() ? "" : ". " + labels);
        throw table.error(
            row, "domain", "the domain '" + name + "' is not in " + population.name() + twin);
      }
    }
    return domains;
  }

  private void requireRoom() {
    int[][] members = sample.members();
    for (int d = 0; d < members.length; d++) {
      if (members[d].length > means().units()[d]) {
        throw new InputException(
            "the domain '%s' has %s sampled units in %s, but only %s units in %s. The population must hold the sampled units too."
                .formatted(
                    population.domains().get(d),
                    members[d].length,
                    input.data().name(),
                    Numbers.full(means().units()[d]),
                    population.name()));
      }
    }
  }

  private void checkScales() {
    for (int j = sample.x().hasIntercept() ? 1 : 0; j < sample.x().width(); j++) {
      ScaleCheck check = new ScaleCheck(sample, population, j);
      if (population.hasOnlyMeans()) {
        check.requirePossibleMeans(input.data().name());
      }
      check.warn(input::warn);
    }
  }

  /**
   * A design-based estimate needs weights that add up to about the population, or to its sampled
   * domains.
   */
  private void requireExpansionWeights() {
    double sum = Arrays.stream(sample.weights()).sum();
    double[] units = means().units();
    double all = Arrays.stream(units).sum();
    double sampled = Arrays.stream(sample.domains()).distinct().mapToDouble(d -> units[d]).sum();
    double factor = Math.max(sum / all, sampled / sum);
    String found =
        "the weights add up to %s, but %s has %s units. Each weight must be the number of units that its row stands for."
            .formatted(Numbers.fixed(sum, 0), population.name(), Numbers.fixed(all, 0));
    if (factor > 5) {
      throw new InputException(
          found + " Rescale them, as in --derive 'w=w*" + Numbers.full(all / sum) + "'.");
    }
    if (factor > 1.5) {
      input.warn(found);
    }
  }

  @Override
  public SampledUnits draws() {
    return sample;
  }

  @Override
  public DomainMeans means() {
    return population.means();
  }

  @Override
  public ClusterSizes clusterSizes() {
    return population.clusterSizes();
  }

  @Override
  public Microdata asPrinted() {
    return this;
  }

  /**
   * The file was read for the one method, so its units are linked if that method wants them to be.
   */
  @Override
  public List<CensusDomain> census(boolean isLinked) {
    return population.census();
  }

  @Override
  public InputException error(int unit, String cause) {
    return input.data().error(unit, "y", cause);
  }
}
