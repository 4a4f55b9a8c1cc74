package org.saelab.analysis.estimate.units;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.saelab.analysis.estimate.covariates.TermPart;
import org.saelab.analysis.estimate.input.ColumnRoles;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.analysis.estimate.input.TotalRows;
import org.saelab.core.text.Suggestions;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.unit.ClusterSizes;
import org.saelab.estimators.unit.DomainMeans;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.tables.NonlinearSteps;
import org.saelab.tables.Table;
import org.saelab.tables.TableSteps;

/** Reads a population with a row for each domain: its units, and its means of the covariates. */
final class PopulationMeans {
  private PopulationMeans() {}

  static PopulationTable read(PopulationFile file, DesignMatrix x) {
    FitInput input = file.input();
    List<String> covariates = x.withoutIntercept().names();
    PopulationSteps.requireWholeDomains(input, file.reader().steps());
    Table whole = withDerivedMeans(file, covariates);
    for (String name : covariates) {
      if (whole.find(name) < 0) {
        throw new InputException(
            "%s: there is no column '%s' with each domain's mean of that covariate.%s"
                .formatted(whole.name(), name, Suggestions.among(name, whole.headers())));
      }
    }
    RoleTable named = ColumnRoles.ofPopulation(whole, input.data());
    List<String> numbers = new ArrayList<>(covariates);
    numbers.add(named.header("units"));
    Table table =
        TotalRows.leaveOutOfDomains(named, "population_domain", input::warn)
            .withoutMissing(numbers, List.of(named.header("population_domain")), row -> true);
    RoleTable roles = ColumnRoles.ofPopulation(table, input.data());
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
                  .formatted(means.name(), header, input.data().name(), part.header()));
        }
      }
    }
  }

  /**
   * Derives only the covariates that are means themselves. Where a formula is not linear, the
   * file's own column of that name is used.
   */
  private static Table withDerivedMeans(PopulationFile file, List<String> covariates) {
    FitInput input = file.input();
    TableSteps steps = file.reader().steps();
    if (steps.derived().isEmpty()) {
      return file.table();
    }
    Table derived = file.quiet().with(steps).table();
    Table bare = file.quiet().table();
    boolean isTextbook = input.isTextbook();
    NonlinearSteps nonlinear =
        new NonlinearSteps(
            steps,
            header -> isOfDomains(header, input.data(), derived),
            header -> !isTextbook && bare.find(header) >= 0);
    Consumer<String> refusals = Textbook.refusals(isTextbook, input::warn);
    for (String name : covariates) {
      nonlinear
          .cause(name)
          .ifPresent(
              assignment ->
                  refusals.accept(
                      "%s: the domains' means do not give the mean of '%s', as --derive '%s' is not linear. Give a row for each unit, or derive it under a new name and add a column of that name with each domain's mean."
                          .formatted(bare.name(), name, assignment)));
    }
    return file.with(nonlinear.remaining()).table();
  }

  /**
   * Tells whether a column describes the domains and not their units: every sampled unit has the
   * value of its domain's row. A name that is no column is a constant such as TRUE.
   */
  private static boolean isOfDomains(String header, RoleTable sample, Table means) {
    int ofMeans = means.find(header);
    int ofSample = sample.table().find(header);
    if (ofMeans < 0 || ofSample < 0) {
      return ofMeans < 0;
    }
    IntFunction<String> domains =
        ColumnRoles.ofPopulation(means, sample).texts("population_domain");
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
