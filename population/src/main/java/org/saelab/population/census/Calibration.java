package org.saelab.population.census;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;

/** Summary figures of the real census, as src/calibration/census.R fits them. */
final class Calibration {
  /** A straight line in z, a government's log headcount. */
  record Line(double intercept, double slope) {
    double at(double z) {
      return intercept + slope * z;
    }

    double chanceAt(double z) {
      return 1 / (1 + Math.exp(-at(z)));
    }
  }

  /**
   * The governments of a state and type; quantiles of z are at normal scores −1, 0, 1 and 2, and
   * its extremes.
   */
  record Group(
      String state, GovernmentType type, double count, double staffed, double[] quantiles) {
    /** Maps a standard normal score to z: piecewise linear, within the real range. */
    double logHeadcount(double score) {
      int from = score < 0 ? 1 : score < 1 ? 2 : 3;
      double z = quantiles[from] + (quantiles[from + 1] - quantiles[from]) * (score - (from - 2));
      return Math.min(quantiles[5], Math.max(quantiles[0], z));
    }
  }

  /** A type's log scale against z, its births for each government, and its odds of change. */
  record Kind(
      Line scale,
      double scaleSd,
      double births,
      double opening,
      Line closing,
      List<Activity> activities) {}

  /**
   * A function within a type: the log odds of having it, its log headcount, its part-time shares.
   */
  record Activity(
      String function,
      Line odds,
      Line size,
      double sizeSd,
      double partTimeSmall,
      double partTimeLarge) {}

  private final List<Group> groups = new ArrayList<>();
  private final List<Kind> kinds = new ArrayList<>();
  private final Map<String, Double> absences = new HashMap<>();

  Calibration() {
    Columns states = new Columns("states.csv");
    for (int row = 0; row < states.table.rowCount(); row++) {
      int at = row;
      double[] quantiles =
          Stream.of("least", "low", "median", "high", "top", "most")
              .mapToDouble(name -> states.get(at, name))
              .toArray();
      groups.add(
          new Group(
              states.text(row, "state"),
              states.type(row),
              states.get(row, "count"),
              states.get(row, "staffed"),
              quantiles));
    }
    Columns types = new Columns("types.csv");
    for (int row = 0; row < types.table.rowCount(); row++) {
      kinds.add(
          new Kind(
              types.line(row, "scale"),
              types.get(row, "scale_sd"),
              types.get(row, "births"),
              types.get(row, "opening"),
              types.line(row, "closing"),
              new ArrayList<>()));
    }
    Columns functions = new Columns("functions.csv");
    for (int row = 0; row < functions.table.rowCount(); row++) {
      absences.put(functions.text(row, "function_code"), functions.get(row, "absent"));
      kind(functions.type(row))
          .activities()
          .add(
              new Activity(
                  functions.text(row, "function_code"),
                  functions.line(row, "odds"),
                  functions.line(row, "size"),
                  functions.get(row, "size_sd"),
                  functions.get(row, "part_time_small"),
                  functions.get(row, "part_time_large")));
    }
  }

  List<Group> groups() {
    return groups;
  }

  Kind kind(GovernmentType type) {
    return kinds.get(type.ordinal());
  }

  /** Returns the share of states in which no government has the function. */
  double absence(String function) {
    return absences.getOrDefault(function, 0.0);
  }

  List<String> states() {
    return groups.stream().map(Group::state).distinct().toList();
  }

  List<String> functions() {
    return kinds.stream()
        .flatMap(kind -> kind.activities().stream())
        .map(Activity::function)
        .distinct()
        .sorted()
        .toList();
  }

  private static final class Columns {
    private final Table table;
    private final Map<String, double[]> numbers = new HashMap<>();

    Columns(String resource) {
      table = TableReader.resource(Calibration.class, resource);
    }

    double get(int row, String name) {
      return numbers.computeIfAbsent(name, header -> table.numbers(table.column(header)))[row];
    }

    String text(int row, String name) {
      return table.text(row, table.column(name));
    }

    GovernmentType type(int row) {
      return GovernmentType.values()[(int) get(row, "type") - 1];
    }

    Line line(int row, String name) {
      return new Line(get(row, name + "_intercept"), get(row, name + "_slope"));
    }
  }
}
