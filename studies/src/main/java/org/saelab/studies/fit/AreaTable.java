package org.saelab.studies.fit;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.population.Suggestions;
import org.saelab.population.table.Table;
import org.saelab.population.table.TableReader;
import org.saelab.results.table.Sheet;

/** A user's area-level table, whose columns are found by their roles. */
final class AreaTable {
  private static final List<String> ROLES =
      List.of(
          "domain",
          "estimate",
          "variance",
          "se",
          "n",
          "group",
          "level",
          "region",
          "offset",
          "period",
          "raw",
          "n_eff");

  private final Table table;
  private final Map<String, String> headers;

  private AreaTable(Table table, Map<String, String> headers) {
    this.table = table;
    this.headers = headers;
  }

  static AreaTable read(Path file, Map<String, String> given, TableReader reader) {
    Map<String, String> headers = new LinkedHashMap<>();
    given.forEach(
        (role, header) -> {
          String lower = role.toLowerCase(Locale.ROOT);
          if (!ROLES.contains(lower)
              && !lower.matches("(estimate|variance|se|covariance|n_eff)_.+")) {
            throw InputException.unknown("role", role, ROLES);
          }
          headers.put(lower, header);
        });
    Table table =
        reader.read(file, Stream.concat(ROLES.stream(), headers.values().stream()).toList());
    headers.values().forEach(table::column);
    if (table.rowCount() == 0) {
      throw new InputException(file + ": too few usable rows: there is a header and nothing more.");
    }
    AreaTable areas = new AreaTable(table, headers);
    int last = table.rowCount() - 1;
    if (areas.has("domain")
        && !areas.has("level")
        && areas.texts("domain").apply(last).matches("(?i)(grand )?totals?|sum")) {
      reader.warn(
          file
              + ", row "
              + table.line(last)
              + " looks like a total, and is fitted as a domain. Remove it if it is one.");
    }
    return areas;
  }

  Table table() {
    return table;
  }

  int rows() {
    return table.rowCount();
  }

  /** Returns the roles that the options give, and the headers of the other columns. */
  List<String> names() {
    return Stream.concat(
            headers.keySet().stream(),
            table.headers().stream().filter(header -> !headers.containsValue(header)))
        .toList();
  }

  boolean has(String role) {
    return table.find(header(role)) >= 0;
  }

  int column(String role) {
    if (!has(role)) {
      throw new InputException(table.name() + ": " + absence(role));
    }
    return table.column(header(role));
  }

  /** Says that a role has no column, and what to do about it. */
  String absence(String role) {
    return "there is no column '%s'; name it with --column %s=HEADER.%s"
        .formatted(role, role, Suggestions.among(role, table.headers()));
  }

  /** Returns those of some roles that the table has, as columns of text. */
  Sheet keys(String... roles) {
    Sheet keys = new Sheet(rows());
    for (String role : roles) {
      if (has(role)) {
        keys.text(role, texts(role));
      }
    }
    return keys;
  }

  /** Returns a column of names, none of which may be blank. */
  String[] codes(String role) {
    int column = column(role);
    return IntStream.range(0, rows())
        .mapToObj(row -> table.code(row, column))
        .toArray(String[]::new);
  }

  String code(int row, String role) {
    return table.code(row, column(role));
  }

  IntFunction<String> texts(String role) {
    int column = column(role);
    return row -> table.text(row, column);
  }

  double[] numbers(String role) {
    return table.numbers(column(role));
  }

  /** Returns numbers that may be missing but not negative. */
  double[] amounts(String role) {
    double[] values = numbers(role);
    require(role, row -> !(values[row] < 0), "is negative");
    return values;
  }

  /**
   * Returns the variances, or the squared standard errors, of the variable with a suffix such as
   * _A.
   */
  double[] variances(String suffix) {
    String se = "se" + suffix;
    String variance = "variance" + suffix;
    boolean bySe = has(se) && (!has(variance) || (isGiven(se) && !isGiven(variance)));
    return bySe
        ? Arrays.stream(amounts(se)).map(value -> value * value).toArray()
        : amounts(variance);
  }

  /** Refuses the first row that fails a test. */
  void require(String role, IntPredicate test, String fault) {
    for (int row = 0; row < rows(); row++) {
      if (!test.test(row)) {
        String text = table.text(row, column(role));
        throw table.error(
            row, column(role), (text.isEmpty() ? "a blank" : "'" + text + "'") + " " + fault);
      }
    }
  }

  /** Refuses a domain that is blank, or that comes twice with the same further key. */
  void requireUnique(IntFunction<?> within, IntPredicate named) {
    int column = column("domain");
    Map<List<?>, Integer> seen = new HashMap<>();
    for (int row = 0; row < rows(); row++) {
      String domain = named.test(row) ? table.code(row, column) : table.text(row, column);
      Integer first = seen.putIfAbsent(List.of(domain, within.apply(row)), row);
      if (first != null) {
        throw table.error(
            row, column, "'" + domain + "' is a duplicate of row " + table.line(first));
      }
    }
  }

  private boolean isGiven(String role) {
    return headers.containsKey(role.toLowerCase(Locale.ROOT));
  }

  private String header(String role) {
    return headers.getOrDefault(role.toLowerCase(Locale.ROOT), role);
  }
}
