package org.saelab.analysis.estimate.units;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.analysis.estimate.covariates.TermPart;
import org.saelab.analysis.estimate.input.AreaTable;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.TotalRows;
import org.saelab.core.text.Suggestions;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.unit.ebp.CensusDomain;
import org.saelab.estimators.unit.linear.ClusterSizes;
import org.saelab.estimators.unit.linear.DomainMeans;
import org.saelab.population.InputException;
import org.saelab.studies.spi.UnitMethod;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.TableStream;

/**
 * What has been read of a population.
 *
 * @param census each domain's units; none if they are not wanted, or if the file has only means
 * @param sizeHeader the column of the people in each unit; blank if units count one each
 * @param linkedSizes the people in each sampled unit; none unless the units were found by their ids
 * @param hasOnlyMeans whether the file has a row for each domain
 */
record PopulationTable(
    String name,
    List<String> domains,
    DomainMeans means,
    ClusterSizes clusterSizes,
    List<CensusDomain> census,
    String sizeHeader,
    double[] linkedSizes,
    boolean hasOnlyMeans) {
  /**
   * Reads a file with a row for each unit, or one with a row for each domain and its number of
   * units.
   */
  static PopulationTable read(
      FitInput input,
      TableReader reader,
      DesignMatrix x,
      SampleClusters clusters,
      Set<UnitMethod.Use> uses) {
    Path file = input.population();
    TableStream stream = reader.streamMain(file, expected(input.areas()));
    AreaTable roles = roles(stream.shape(), input.areas());
    if (!roles.has("units") && !roles.isGiven("units")) {
      return new CensusReading(input, stream, roles, uses, x, clusters).read();
    }
    if (uses.contains(UnitMethod.Use.CENSUS)) {
      throw new InputException(
          "%s: %s needs a row for each unit, and the column '%s' marks a file of domains' means. If it does not, give --column units= with no header."
              .formatted(file, input.method(), roles.header("units")));
    }
    return ofMeans(input, reader, x);
  }

  static List<String> expected(AreaTable sample) {
    return List.of(
        "domain",
        sample.header("domain"),
        sample.header("population_domain"),
        sample.header("units"));
  }

  /**
   * The domain and the id have the header that is given for the population, or else the sample's,
   * or else the role's name.
   */
  static AreaTable roles(Table population, AreaTable sample) {
    Map<String, String> headers = new HashMap<>();
    for (String role : List.of("domain", "id")) {
      String own = "population_" + role;
      String header =
          sample.isGiven(own)
              ? sample.header(own)
              : population.find(sample.header(role)) < 0 && population.find(role) >= 0
                  ? role
                  : sample.header(role);
      headers.put(own, header);
    }
    Stream.of("units", "size")
        .filter(sample::isGiven)
        .forEach(role -> headers.put(role, sample.header(role)));
    return AreaTable.of(population, headers);
  }

  private static PopulationTable ofMeans(FitInput input, TableReader reader, DesignMatrix x) {
    List<String> covariates = x.withoutIntercept().names();
    PopulationSteps.requireWholeDomains(input, reader.steps());
    Table whole = DerivedMeans.read(input, reader, covariates);
    for (String name : covariates) {
      if (whole.find(name) < 0) {
        throw new InputException(
            "%s: there is no column '%s' with each domain's mean of that covariate.%s"
                .formatted(whole.name(), name, Suggestions.among(name, whole.headers())));
      }
    }
    AreaTable named = roles(whole, input.areas());
    List<String> numbers = new ArrayList<>(covariates);
    numbers.add(named.header("units"));
    Table table =
        TotalRows.leaveOutOfDomains(named, "population_domain", input::warn)
            .withoutMissing(numbers, List.of(named.header("population_domain")), row -> true);
    AreaTable roles = roles(table, input.areas());
    String[] domains = roles.codes("population_domain");
    Set<String> seen = new HashSet<>();
    roles.require(
        "population_domain",
        row -> seen.add(domains[row]),
        "comes twice, but a file with the column '"
            + roles.header("units")
            + "' has one row for each domain");
    double[] units = roles.numbers("units");
    roles.require("units", row -> units[row] > 0, "is not a positive number of units");
    refuseUnseenLevels(input, table);
    Map<String, double[]> columns = new LinkedHashMap<>();
    covariates.forEach(name -> columns.put(name, table.numbers(table.column(name))));
    DesignMatrix means = DesignMatrix.of(domains.length, x.hasIntercept(), columns);
    return new PopulationTable(
        table.name(),
        List.of(domains),
        new DomainMeans(
            units,
            IntStream.range(0, domains.length).mapToObj(means::row).toArray(double[][]::new)),
        ClusterSizes.unnamed(domains.length),
        List.of(),
        "",
        new double[0],
        /* hasOnlyMeans= */ true);
  }

  /** The share of a level that the sample lacks would be predicted as the first level's. */
  private static void refuseUnseenLevels(FitInput input, Table means) {
    for (TermPart part : input.termsOfUnits().stream().flatMap(List::stream).toList()) {
      Set<Integer> known = new HashSet<>();
      part.levels().forEach(level -> known.add(means.find(part.header() + "=" + level)));
      for (int column = 0; part.isFactor() && column < means.headers().size(); column++) {
        String header = means.headers().get(column);
        if (header.regionMatches(true, 0, part.header() + "=", 0, part.header().length() + 1)
            && !header.contains(":")
            && !known.contains(column)
            && Arrays.stream(means.numbers(column)).anyMatch(share -> share > 0)) {
          throw new InputException(
              "%s, column '%s': no unit of %s has that level of '%s', so the fit never saw it. Code the levels alike in both files, or merge it with another."
                  .formatted(means.name(), header, input.areas().table().name(), part.header()));
        }
      }
    }
  }

  /**
   * Returns what a domain's indicators count: its people if the rows have sizes, or else its units.
   */
  double counted(int domain) {
    return sizeHeader.isEmpty() ? means.units()[domain] : census.get(domain).people();
  }
}
