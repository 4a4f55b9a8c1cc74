package org.saelab.analysis.estimate.units;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.saelab.analysis.estimate.input.ColumnRoles;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.unit.ebp.CensusDomain;
import org.saelab.population.InputException;
import org.saelab.tables.Table;

/**
 * Turns a file with a column of units into a census, for a model that is not linear. If some domain
 * has several rows, each row is a pattern of covariates with its count. Otherwise the rows are the
 * domains' means, which serve only if no covariate varies within a domain.
 */
final class PopulationPatterns {
  /** A unit has its domain's value if they differ by less than this share of the sample's range. */
  private static final double ROUNDING = 0.01;

  private PopulationPatterns() {}

  static boolean hasSeveralInADomain(PopulationFile file) {
    Table table = file.quiet().with(file.reader().steps()).table();
    IntFunction<String> domains =
        ColumnRoles.ofPopulation(table, file.input().data()).texts("population_domain");
    Set<String> seen = new HashSet<>();
    return IntStream.range(0, table.rowCount())
        .mapToObj(domains)
        .anyMatch(name -> !name.isEmpty() && !seen.add(name));
  }

  /** Reads a file of means, in which each domain is one pattern. */
  static PopulationTable readMeans(PopulationFile file, DesignMatrix x) {
    String[] domains = file.input().data().codes("domain");
    Map<String, double[]> values = new HashMap<>();
    for (int unit = 0; unit < domains.length; unit++) {
      values.putIfAbsent(domains[unit], x.row(unit));
    }
    requireOfDomains(file, x, domains, values);
    PopulationTable table = PopulationMeans.read(file, x);
    int[] columns = IntStream.range(0, x.width()).toArray();
    List<CensusDomain> census = new ArrayList<>();
    for (int d = 0; d < table.domains().size(); d++) {
      double units = table.means().units()[d];
      if (units > Integer.MAX_VALUE) {
        throw new InputException(
            "%s: the domain '%s' has more units than the limit of %s."
                .formatted(table.name(), table.domains().get(d), Integer.MAX_VALUE));
      }
      values.put(table.domains().get(d), table.means().means()[d]);
      CensusDomain.Builder domain = new CensusDomain.Builder(columns.length);
      domain.add(columns, table.means().means()[d], 1);
      domain.repeatLast((int) Math.max(1, Math.round(units)));
      census.add(domain.build(new double[0]));
    }
    requireOfDomains(file, x, domains, values);
    return new PopulationTable(
        table.name(),
        table.domains(),
        table.means(),
        table.clusterSizes(),
        census,
        "",
        new double[0],
        /* hasOnlyMeans= */ true);
  }

  /** Refuses a covariate in which a sampled unit differs from its domain's value. */
  private static void requireOfDomains(
      PopulationFile file, DesignMatrix x, String[] domains, Map<String, double[]> values) {
    for (int j = 0; j < x.width(); j++) {
      double[] own = x.column(j);
      double margin = ROUNDING * (StatUtils.max(own) - StatUtils.min(own));
      for (int unit = 0; unit < own.length; unit++) {
        if (Math.abs(own[unit] - Objects.requireNonNull(values.get(domains[unit]))[j]) > margin) {
          throw new InputException(
              "%s has only the domains' means, but the covariate '%s' varies within the domain '%s'. %s is not linear, so a mean is not enough: give a row for each unit, or one for each pattern of covariates with its number of units."
                  .formatted(file.path(), x.names().get(j), domains[unit], file.input().method()));
        }
      }
    }
  }
}
