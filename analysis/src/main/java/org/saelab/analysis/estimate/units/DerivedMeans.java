package org.saelab.analysis.estimate.units;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.lang3.math.NumberUtils;
import org.saelab.analysis.estimate.input.AreaTable;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.tables.NonlinearSteps;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.TableSteps;

/** Reads a file of domains' means, with only those derived covariates that are means themselves. */
final class DerivedMeans {
  private DerivedMeans() {}

  /** Where a formula is not linear, the file's own column of that name is used. */
  static Table read(FitInput input, TableReader reader, List<String> covariates) {
    TableSteps steps = reader.steps();
    if (steps.derived().isEmpty()) {
      return table(input, reader);
    }
    TableReader quiet = input.quietReader();
    Table derived = table(input, quiet.with(steps));
    Table bare = table(input, quiet);
    boolean isTextbook = input.isTextbook();
    NonlinearSteps nonlinear =
        new NonlinearSteps(
            steps,
            header -> isOfDomains(header, input.areas(), derived),
            header -> !isTextbook && bare.find(header) >= 0);
    for (String name : covariates) {
      nonlinear
          .cause(name)
          .ifPresent(
              assignment ->
                  input.refuseUnlessTextbook(
                      "%s: the domains' means do not give the mean of '%s', as --derive '%s' is not linear. Give a row for each unit, or derive it under a new name and add a column of that name with each domain's mean."
                          .formatted(bare.name(), name, assignment)));
    }
    return table(input, reader.with(nonlinear.remaining()));
  }

  private static Table table(FitInput input, TableReader reader) {
    return reader.readMain(input.population(), PopulationTable.expected(input.areas()));
  }

  /**
   * Tells whether a column describes the domains and not their units: every sampled unit has the
   * value of its domain's row. A name that is no column is a constant such as TRUE.
   */
  private static boolean isOfDomains(String header, AreaTable sample, Table means) {
    int ofMeans = means.find(header);
    int ofSample = sample.table().find(header);
    if (ofMeans < 0 || ofSample < 0) {
      return ofMeans < 0;
    }
    IntFunction<String> domains = PopulationTable.roles(means, sample).texts("population_domain");
    Map<String, String> values = new HashMap<>();
    for (int row = 0; row < means.rowCount(); row++) {
      values.put(domains.apply(row), means.shown(row, ofMeans));
    }
    IntFunction<String> sampled = sample.texts("domain");
    for (int row = 0; row < sample.rows(); row++) {
      String own = sample.table().shown(row, ofSample);
      String ofDomain = values.getOrDefault(sampled.apply(row), own);
      if (!own.equals(ofDomain) && !areClose(own, ofDomain)) {
        return false;
      }
    }
    return true;
  }

  private static boolean areClose(String first, String second) {
    double value = NumberUtils.toDouble(first, Double.NaN);
    return Math.abs(value - NumberUtils.toDouble(second, Double.NaN)) <= 1e-6 * Math.abs(value);
  }
}
