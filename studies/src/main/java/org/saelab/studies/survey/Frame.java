package org.saelab.studies.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Indices;
import org.saelab.results.table.Sheet;

/** One population of units, with each domain's covariates. Threads may share it. */
final class Frame {
  final Columns columns;
  final Roles roles;
  final int[] domainOfUnit;
  final int[][] members;
  final double[] y;
  final Columns.Codes strata;

  /** Each domain's group, if the study names a column of them. */
  final Optional<IntFunction<String>> groups;

  /** The auxiliary columns, by unit. */
  final Map<String, double[]> auxiliary;

  final Map<String, double[]> means;
  private final Map<String, double[]> totals = new LinkedHashMap<>();
  private final List<String> domains;
  private @Nullable Sheet withoutY;

  Frame(Columns columns, Roles roles, Domains domains) {
    this.columns = columns;
    this.roles = roles;
    this.domains = domains.names();
    domainOfUnit = domains.of(columns, roles.domain());
    members = Indices.byCode(domainOfUnit, domains.count());
    y = columns.numbers(roles.y());
    strata = roles.strata().map(columns::codes).orElse(Columns.Codes.one(y.length));
    groups = roles.group().map(this::groups);
    auxiliary = roles.auxiliary(columns, roles.y());
    means = new LinkedHashMap<>();
    for (Map.Entry<String, double[]> column : auxiliary.entrySet()) {
      double[] sums =
          byDomain(column.getValue()).stream()
              .mapToDouble(own -> Arrays.stream(own).sum())
              .toArray();
      double[] averages = new double[sums.length];
      Arrays.setAll(averages, d -> sums[d] / Math.max(1, members[d].length));
      totals.put(column.getKey(), sums);
      means.put(column.getKey(), averages);
    }
  }

  /** Returns each domain's values of a column. */
  List<double[]> byDomain(double[] byUnit) {
    List<double[]> sets = new ArrayList<>();
    for (int[] units : members) {
      double[] own = new double[units.length];
      for (int i = 0; i < own.length; i++) {
        own[i] = byUnit[units[i]];
      }
      sets.add(own);
    }
    return sets;
  }

  /**
   * Returns the auxiliary columns' totals for a target that is a total, and otherwise their means.
   */
  Map<String, double[]> covariates(Target target) {
    return target.isTotal() ? totals : means;
  }

  /** Returns the sampled units as estimators see them, but for their weights and y. */
  Sheet addUnits(Sheet sheet, IntUnaryOperator unitOfRow) {
    auxiliary.forEach(
        (name, values) -> sheet.number(name, row -> values[unitOfRow.applyAsInt(row)]));
    Optional<String> size = roles.size().filter(name -> !columns.isSame(name, roles.y()));
    if (size.isPresent() && !auxiliary.containsKey("size")) {
      double[] sizes = columns.numbers(size.get());
      sheet.number("size", row -> sizes[unitOfRow.applyAsInt(row)]);
    }
    return sheet;
  }

  /** Tells whether all the units of each stratum are in one domain. */
  boolean areStrataWithinDomains() {
    return Arrays.stream(strata.members())
        .allMatch(
            units -> Arrays.stream(units).allMatch(u -> domainOfUnit[u] == domainOfUnit[units[0]]));
  }

  String domainOf(int unit) {
    return domains.get(domainOfUnit[unit]);
  }

  /** Returns the population as estimators see it: one object, so that a script is sent it once. */
  synchronized Sheet withoutY() {
    if (withoutY == null) {
      Sheet sheet =
          new Sheet(y.length).text("domain", this::domainOf).text("stratum", strata::label);
      roles.psu().map(columns::codes).ifPresent(psus -> sheet.text("psu", psus::label));
      withoutY = addUnits(sheet, unit -> unit);
    }
    return withoutY;
  }

  private IntFunction<String> groups(String column) {
    Columns.Codes codes = columns.codes(column);
    for (int unit = 0; unit < y.length; unit++) {
      int first = members[domainOfUnit[unit]][0];
      if (codes.ofRow()[unit] != codes.ofRow()[first]) {
        throw columns.error(
            unit,
            column,
            "the row's domain is in the group '"
                + codes.label(first)
                + "' in an earlier row, and can be in only one");
      }
    }
    return domain -> codes.label(members[domain].length == 0 ? 0 : members[domain][0]);
  }
}
