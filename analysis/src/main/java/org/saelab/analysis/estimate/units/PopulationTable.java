package org.saelab.analysis.estimate.units;

import java.util.List;
import java.util.Set;
import org.saelab.analysis.estimate.input.ColumnRoles;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.unit.ClusterSizes;
import org.saelab.estimators.unit.DomainMeans;
import org.saelab.estimators.unit.ebp.CensusDomain;
import org.saelab.population.InputException;
import org.saelab.studies.spi.UnitMethod;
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
      PopulationFile file, DesignMatrix x, SampleClusters clusters, Set<UnitMethod.Use> uses) {
    FitInput input = file.input();
    TableStream stream = file.stream();
    RoleTable roles = ColumnRoles.ofPopulation(stream.shape(), input.data());
    if (!roles.has("units") && !roles.isGiven("units")) {
      return new CensusReading(input, stream, roles, uses, x, clusters).read();
    }
    if (uses.contains(UnitMethod.Use.BINARY)) {
      return PopulationPatterns.hasSeveralInADomain(file)
          ? new CensusReading(input, stream, roles, uses, x, clusters).read()
          : PopulationPatterns.readMeans(file, x);
    }
    if (uses.contains(UnitMethod.Use.CENSUS)) {
      throw new InputException(
          "%s: %s needs a row for each unit, and the column '%s' marks a file of domains' means. If it does not, give --column units= with no header."
              .formatted(file.path(), input.method(), roles.header("units")));
    }
    return PopulationMeans.read(file, x);
  }

  /**
   * Returns what a domain's indicators count: its people if the rows have sizes, or else its units.
   */
  double counted(int domain) {
    return sizeHeader.isEmpty() ? means.units()[domain] : census.get(domain).people();
  }
}
