package org.saelab.studies.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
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

  /** Each domain's group, if the study names a column of them. */
  final Optional<IntFunction<String>> groups;

  /** The auxiliary columns, and that of the sizes, by unit. */
  final Map<String, double[]> unitColumns = new LinkedHashMap<>();

  /** The auxiliary columns by domain. */
  final Map<String, double[]> covariates = new LinkedHashMap<>();

  CensusFrame(Table table, Settings settings, @Nullable String size) {
    int column = table.column(settings.get(SurveyStudy.DOMAIN));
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
    totals = settings.get(SurveyStudy.STATISTIC).equals("total");
    counts = Arrays.stream(members).mapToDouble(units -> units.length).toArray();
    y = table.complete(table.column(settings.get(SurveyStudy.Y)));
    truth = byDomain(y, members);
    groups =
        settings.find(SurveyStudy.GROUP).map(name -> groups(table, table.column(name), members));
    int stratum = settings.find(SurveyStudy.STRATA).map(table::column).orElse(-1);
    strata = unit -> stratum < 0 ? "all" : table.text(unit, stratum);
    for (String name :
        settings.find(SurveyStudy.AUXILIARY).stream()
            .flatMap(names -> Arrays.stream(names.split(",", -1)))
            .map(String::strip)
            .toList()) {
      if (table.column(name) == table.column(settings.get(SurveyStudy.Y))
          || name.matches("domain|estimate|variance|n|units|weight|y|stratum")) {
        throw new InputException(
            "the auxiliary column '"
                + name
                + "' is the variable studied, or has a name that the estimators' tables use.");
      }
      unitColumns.put(name, table.complete(table.column(name)));
      covariates.put(name, byDomain(table.numbers(table.column(name)), members));
    }
    if (size != null) {
      unitColumns.putIfAbsent("size", table.numbers(table.column(size)));
    }
  }

  /** Returns each domain's mean, or its total if those are studied. */
  private double[] byDomain(double[] values, int[][] members) {
    double[] statistics = new double[members.length];
    for (int d = 0; d < members.length; d++) {
      double total = Arrays.stream(members[d]).mapToDouble(unit -> values[unit]).sum();
      statistics[d] = totals ? total : total / members[d].length;
    }
    return statistics;
  }

  private static IntFunction<String> groups(Table table, int column, int[][] members) {
    List<String> names = new ArrayList<>();
    for (int[] units : members) {
      String name = table.code(units[0], column);
      for (int unit : units) {
        if (!table.code(unit, column).equals(name)) {
          throw table.error(
              unit,
              column,
              "the row's domain is in the group '"
                  + name
                  + "' in row "
                  + table.line(units[0])
                  + ", and can be in only one");
        }
      }
      names.add(name);
    }
    return names::get;
  }
}
