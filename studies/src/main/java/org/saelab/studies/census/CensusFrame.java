package org.saelab.studies.census;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.population.Indices;
import org.saelab.population.InputException;
import org.saelab.population.table.Table;
import org.saelab.studies.settings.Settings;

/** A census's columns, and its domains' true values and covariates. */
final class CensusFrame {
  final List<String> domains;
  final int[] domainOfUnit;
  final double[] y;
  final boolean totals;
  final double[] truth;
  final double[] counts;
  final IntFunction<String> strata;

  /** The auxiliary columns, and that of the sizes, by unit. */
  final Map<String, double[]> unitColumns = new LinkedHashMap<>();

  /** The auxiliary columns by domain. */
  final Map<String, double[]> covariates = new LinkedHashMap<>();

  CensusFrame(Table table, Settings settings, @Nullable String size) {
    int column = table.column(settings.get(CensusStudy.DOMAIN));
    domains =
        IntStream.range(0, table.rowCount())
            .mapToObj(row -> table.code(row, column))
            .distinct()
            .sorted()
            .toList();
    domainOfUnit =
        IntStream.range(0, table.rowCount())
            .map(row -> Collections.binarySearch(domains, table.text(row, column)))
            .toArray();
    int[][] members = Indices.byCode(domainOfUnit, domains.size());
    totals = settings.get(CensusStudy.STATISTIC).equals("total");
    counts = Arrays.stream(members).mapToDouble(units -> units.length).toArray();
    UnaryOperator<double[]> byDomain =
        values ->
            Arrays.stream(members)
                .mapToDouble(
                    units ->
                        Arrays.stream(units).mapToDouble(unit -> values[unit]).sum()
                            / (totals ? 1 : units.length))
                .toArray();
    y = table.complete(table.column(settings.get(CensusStudy.Y)));
    truth = byDomain.apply(y);
    int stratum = settings.find(CensusStudy.STRATA).map(table::column).orElse(-1);
    strata = unit -> stratum < 0 ? "all" : table.text(unit, stratum);
    for (String name :
        settings.find(CensusStudy.AUXILIARY).stream()
            .flatMap(names -> Arrays.stream(names.split(",", -1)))
            .map(String::strip)
            .toList()) {
      if (table.column(name) == table.column(settings.get(CensusStudy.Y))
          || name.matches("domain|estimate|variance|n|units|weight|y|stratum")) {
        throw new InputException(
            "the auxiliary column '"
                + name
                + "' is the variable studied, or has a name that the estimators' tables use.");
      }
      unitColumns.put(name, table.complete(table.column(name)));
      covariates.put(name, byDomain.apply(table.numbers(table.column(name))));
    }
    if (size != null) {
      unitColumns.putIfAbsent("size", table.numbers(table.column(size)));
    }
  }
}
