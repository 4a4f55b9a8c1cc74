package org.saelab.analysis.estimate.input;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.saelab.tables.Table;
import org.saelab.tables.cells.TotalNames;

/**
 * Finds the rows that sum up a table's other rows, and are no domains. A row called "Total" is one
 * unless its figures deny it. A row with a name that a real domain might have, such as "All" or
 * "Total North", is one only if its figures confirm it.
 */
public final class TotalRows {

  /** So many totals are more than a table has, and are not each compared with all its rows. */
  private static final int MOST_COMPARED = 2000;

  private final RoleTable areas;
  private final BitSet named = new BitSet();
  private final BitSet perhaps = new BitSet();

  private TotalRows(RoleTable areas, String role) {
    this.areas = areas;
    for (String own : List.of(role, "name")) {
      if (!areas.has(own)) {
        continue;
      }
      IntFunction<String> names = areas.texts(own);
      for (int row = 0; row < areas.rows(); row++) {
        if (TotalNames.isTotal(names.apply(row)) && areas.isDomain(row)) {
          named.set(row);
        } else if (TotalNames.mayBeTotal(names.apply(row)) && areas.isDomain(row)) {
          perhaps.set(row);
        }
      }
    }
  }

  /** Returns a table of domains, whose codes have some role, without its totals. */
  public static Table leaveOutOfDomains(RoleTable areas, String role, Consumer<String> warnings) {
    TotalRows rows = new TotalRows(areas, role);
    BitSet totals = (BitSet) rows.named.clone();
    totals.or(rows.perhaps);
    if (totals.cardinality() > MOST_COMPARED) {
      return leaveOut(areas.table(), rows.named, warnings);
    }
    for (int row : totals.stream().toArray()) {
      totals.set(row, rows.named.get(row) ? !rows.isDenied(row) : rows.isConfirmed(row));
    }
    return leaveOut(areas.table(), totals, warnings);
  }

  /** Returns a table of units without its total. A domain with several units is a real one. */
  public static Table leaveOutOfUnits(RoleTable units, Consumer<String> warnings) {
    IntFunction<String> domains = units.texts("domain");
    BitSet totals = new BitSet();
    IntStream.range(0, units.rows())
        .filter(row -> TotalNames.isTotal(domains.apply(row)))
        .forEach(totals::set);
    return totals.cardinality() == 1 ? leaveOut(units.table(), totals, warnings) : units.table();
  }

  private static Table leaveOut(Table table, BitSet totals, Consumer<String> warnings) {
    if (totals.isEmpty() || totals.cardinality() == table.rowCount()) {
      return table;
    }
    warnings.accept(notice(table.name(), table.line(totals.nextSetBit(0)), totals.cardinality()));
    return table.without(totals);
  }

  public static String notice(String file, int firstLine, int count) {
    return "%s, row %s%s: left out, as a total of the other rows. If it is a domain, give it another name."
        .formatted(file, firstLine, count > 1 ? " and " + (count - 1) + " more" : "");
  }

  /** No total has fewer units than one of its parts, or a smaller estimate than all of them. */
  private boolean isDenied(int row) {
    int[] parts = parts(row, "period", "region");
    for (String role : List.of("n", "units")) {
      if (figure(row, role) > 0 && figure(row, role) < figures(parts, role).getMax()) {
        return true;
      }
    }
    DoubleSummaryStatistics estimates = figures(parts, "estimate");
    double own = figure(row, "estimate");
    return estimates.getCount() > 1 && own > 0 && own < estimates.getMin();
  }

  private boolean isConfirmed(int row) {
    for (int[] parts : List.of(parts(row, "period"), parts(row, "period", "region"))) {
      for (String role : List.of("estimate", "n", "units")) {
        DoubleSummaryStatistics others = figures(parts, role);
        if (others.getCount() > 1 && TotalNames.isSum(figure(row, role), others.getSum())) {
          return true;
        }
      }
    }
    return isMeanOfAll(row);
  }

  /** A mean over all the domains lies among theirs, and is far more precise than any. */
  private boolean isMeanOfAll(int row) {
    int[] parts = parts(row, "period");
    DoubleSummaryStatistics estimates = figures(parts, "estimate");
    double own = figure(row, "estimate");
    if (estimates.getCount() < 5 || !(own > estimates.getMin() && own < estimates.getMax())) {
      return false;
    }
    for (String role : List.of("se", "moe", "variance")) {
      double share = figure(row, role) / figures(parts, role).getMin();
      if (share > 0 && share < (role.equals("variance") ? 0.25 : 0.5)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the plain rows that agree with a row in each of some roles that it has a cell for. */
  private int[] parts(int row, String... roles) {
    IntStream parts =
        IntStream.range(0, areas.rows()).filter(other -> !named.get(other) && !perhaps.get(other));
    for (String role : roles) {
      if (areas.has(role) && !areas.texts(role).apply(row).isEmpty()) {
        IntFunction<String> cells = areas.texts(role);
        parts = parts.filter(other -> cells.apply(other).equals(cells.apply(row)));
      }
    }
    return parts.filter(areas::isDomain).toArray();
  }

  private double figure(int row, String role) {
    return areas.has(role) ? areas.table().numberOrNaN(row, areas.column(role)) : Double.NaN;
  }

  private DoubleSummaryStatistics figures(int[] rows, String role) {
    if (!areas.has(role)) {
      return new DoubleSummaryStatistics();
    }
    int column = areas.column(role);
    return Arrays.stream(rows)
        .mapToDouble(row -> areas.table().numberOrNaN(row, column))
        .filter(Double::isFinite)
        .summaryStatistics();
  }
}
