package org.saelab.analysis.direct;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.saelab.population.InputException;
import org.saelab.tables.Table;

/** Counts what became of a survey file's rows. */
final class RowCounts {
  /** Stands for the columns that --where names. */
  private static final int CONDITION = -1;

  private long used;
  private long unselected;
  private long weightless;

  /** The rows that lack a value, by the first column that does. */
  private final Map<Integer, Long> incomplete = new TreeMap<>();

  void addUsed() {
    used++;
  }

  void addUnselected(boolean isUndecided) {
    if (isUndecided) {
      addIncomplete(CONDITION);
    } else {
      unselected++;
    }
  }

  void addWeightless() {
    weightless++;
  }

  void addIncomplete(int column) {
    incomplete.merge(column, 1L, Long::sum);
  }

  void add(RowCounts other) {
    used += other.used;
    unselected += other.unselected;
    weightless += other.weightless;
    other.incomplete.forEach((column, count) -> incomplete.merge(column, count, Long::sum));
  }

  long rows() {
    return used + unselected + weightless + incompleteRows();
  }

  private long incompleteRows() {
    return incomplete.values().stream().mapToLong(count -> count).sum();
  }

  /** Refuses a file that leaves nothing to estimate, and warns of the rows that lack a value. */
  void check(Table shape, Consumer<String> warnings) {
    if (rows() == 0) {
      throw new InputException(shape.name() + ": there is a header, but no row.");
    }
    if (used == 0) {
      throw new InputException(
          shape.name()
              + (unselected == rows()
                  ? ": no row satisfies --where."
                  : ": no row is left that has all the values."));
    }
    if (!incomplete.isEmpty()) {
      StringJoiner columns = new StringJoiner(", ");
      incomplete.forEach(
          (column, count) ->
              columns.add(
                  count
                      + (column == CONDITION
                          ? " for --where"
                          : " in '" + shape.headers().get(column) + "'")));
      warnings.accept(
          "%s: a value is missing in %s of the %s rows (%s). They leave their domains and stay in the design, so totals do not include them."
              .formatted(shape.name(), incompleteRows(), rows(), columns));
    }
  }

  List<String> remarks() {
    StringJoiner causes = new StringJoiner(", ");
    if (unselected > 0) {
      causes.add(unselected + " left out by --where");
    }
    if (!incomplete.isEmpty()) {
      causes.add(incompleteRows() + " with a missing value");
    }
    if (weightless > 0) {
      causes.add(weightless + " with neither weight nor values");
    }
    return causes.length() == 0
        ? List.of()
        : List.of("The domains hold " + used + " of the units (" + causes + ").");
  }
}
