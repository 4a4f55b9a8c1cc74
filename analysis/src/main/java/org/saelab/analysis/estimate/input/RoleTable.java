package org.saelab.analysis.estimate.input;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.saelab.core.text.Suggestions;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.tables.Table;

/**
 * A table whose columns are read by their roles, which {@link ColumnRoles} gives them.
 *
 * @param headers by role, those that were given; any other role has its own name as its header
 * @param confidence the level of the margins of error
 */
public record RoleTable(Table table, Map<String, String> headers, double confidence) {
  static final double USUAL_CONFIDENCE = 0.90;

  public RoleTable(Table table, Map<String, String> headers) {
    this(table, headers, USUAL_CONFIDENCE);
  }

  /** Returns the same roles in another table, such as one with fewer rows. */
  public RoleTable with(Table other) {
    return new RoleTable(other, headers, confidence);
  }

  public String name() {
    return table.name();
  }

  public InputException error(int row, String role, String cause) {
    return table.error(row, column(role), cause);
  }

  public int[] rowsWhere(IntPredicate test) {
    return IntStream.range(0, rows()).filter(test).toArray();
  }

  /** Tells whether a row is a domain's, and not a region's or the nation's. */
  public boolean isDomain(int row) {
    return !has("level") || isLevelOfDomain(texts("level").apply(row));
  }

  public static boolean isLevelOfDomain(String level) {
    return !level.matches("(?i)region|nation");
  }

  public int rows() {
    return table.rowCount();
  }

  /** Returns the roles that the options give, and the headers of the other columns. */
  public List<String> names() {
    return Stream.concat(
            headers.keySet().stream(),
            table.headers().stream().filter(header -> !headers.containsValue(header)))
        .toList();
  }

  public boolean has(String role) {
    int column = header(role).isEmpty() ? -1 : table.find(header(role));
    if (column < 0 || isGiven(role)) {
      return column >= 0;
    }
    // N is the population's size where it is named as such, and no sample size.
    return !table.headers().get(column).equals("N") || !headers.containsValue("N");
  }

  public int column(String role) {
    if (!has(role)) {
      throw new InputException(table.name() + ": " + absence(role));
    }
    return table.column(header(role));
  }

  /** Says that a role has no column, and what to do about it. */
  public String absence(String role) {
    boolean isOther = !header(role).isEmpty() && !header(role).equalsIgnoreCase(role);
    String sought = isOther ? header(role) : role;
    return "there is no column '%s'%s; name it with --column %s=HEADER.%s"
        .formatted(
            sought,
            isOther ? " for the role " + role : "",
            role,
            Suggestions.among(sought, table.headers()));
  }

  /** Returns those of some roles that the table has, as columns of text. */
  public Sheet keys(String... roles) {
    Sheet keys = new Sheet(rows());
    for (String role : roles) {
      if (has(role)) {
        keys.text(role, texts(role));
      }
    }
    return keys;
  }

  /** Returns a column of names, none of which may be blank. */
  public String[] codes(String role) {
    int column = column(role);
    return IntStream.range(0, rows())
        .mapToObj(row -> table.code(row, column))
        .toArray(String[]::new);
  }

  public String code(int row, String role) {
    return table.code(row, column(role));
  }

  public IntFunction<String> texts(String role) {
    int column = column(role);
    if (List.of("domain", "region", "group").contains(role)) {
      return row -> table.codeOrBlank(row, column);
    }
    return row -> table.text(row, column);
  }

  /** Returns the cells of a role that holds amounts, as the file shows them. */
  IntFunction<String> shown(String role) {
    int column = column(role);
    return row -> table.shown(row, column);
  }

  public double[] numbers(String role) {
    return table.numbers(column(role));
  }

  /** Returns numbers that may be missing but not negative. */
  public double[] amounts(String role) {
    double[] values = numbers(role);
    require(role, row -> !(values[row] < 0), "is negative");
    return values;
  }

  /** Returns the amounts of an optional role; all NaN without it. */
  public double[] amountsIfAny(String role) {
    return has(role) ? amounts(role) : filled(Double.NaN);
  }

  /** Returns the variances of the one variable; all NaN if no role holds its error. */
  public double[] variancesIfAny() {
    return Stream.of("variance", "se", "moe").anyMatch(this::has)
        ? variances("")
        : filled(Double.NaN);
  }

  /** Returns one value for every row. */
  public double[] filled(double value) {
    return DoubleStream.generate(() -> value).limit(rows()).toArray();
  }

  /**
   * Returns the variances of the variable with a suffix such as _A, from whichever role holds its
   * error.
   */
  public double[] variances(String suffix) {
    List<String> roles = List.of("variance" + suffix, "se" + suffix, "moe" + suffix);
    String role =
        roles.stream()
            .filter(this::isGiven)
            .findFirst()
            .or(() -> roles.stream().filter(this::has).findFirst())
            .orElse(roles.get(0));
    if (!has(role)) {
      throw new InputException(
          "%s: %s A column of standard errors has the role se, and one of margins of error the role moe."
              .formatted(name(), absence(role)));
    }
    double[] values = table.margins(column(role));
    require(role, row -> !(values[row] < 0), "is negative");
    double perError = role.startsWith("moe") ? normalQuantile() : 1;
    return role.startsWith("variance")
        ? values
        : Arrays.stream(values).map(value -> (value / perError) * (value / perError)).toArray();
  }

  /** Agencies multiply a standard error by the quantile to three decimals: 1.645, or 1.960. */
  private double normalQuantile() {
    return Math.round(
            1000 * NormalDistribution.of(0, 1).inverseCumulativeProbability((1 + confidence) / 2))
        / 1000.0;
  }

  /** Refuses the first row that fails a test. */
  public void require(String role, IntPredicate test, String fault) {
    for (int row = 0; row < rows(); row++) {
      if (!test.test(row)) {
        String text = table.shown(row, column(role));
        throw error(row, role, (text.isEmpty() ? "a blank" : "'" + text + "'") + " " + fault);
      }
    }
  }

  public void requireUnique(IntFunction<?> within, IntPredicate named, String hint) {
    int column = column("domain");
    Map<List<?>, Integer> seen = new HashMap<>();
    for (int row = 0; row < rows(); row++) {
      String domain = named.test(row) ? table.code(row, column) : table.text(row, column);
      Integer first = seen.putIfAbsent(List.of(domain, within.apply(row)), row);
      if (first != null) {
        String cause = "'" + domain + "' is a duplicate of row " + table.line(first);
        throw table.error(row, column, cause + onIndicators(first, row).orElse(hint));
      }
    }
  }

  /** Explains two rows of one domain that are for different indicators, as direct writes them. */
  private Optional<String> onIndicators(int first, int second) {
    if (!has("indicator")) {
      return Optional.empty();
    }
    String indicator = texts("indicator").apply(first);
    return indicator.equals(texts("indicator").apply(second))
        ? Optional.empty()
        : Optional.of(
            ", as the file has several indicators. Choose one, as in --where \"indicator=='%s'\""
                .formatted(indicator));
  }

  public boolean isGiven(String role) {
    return headers.containsKey(role.toLowerCase(Locale.ROOT));
  }

  public String header(String role) {
    return headers.getOrDefault(role.toLowerCase(Locale.ROOT), role);
  }
}
