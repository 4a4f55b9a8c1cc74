package org.saelab.analysis.estimate.input;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.saelab.analysis.estimate.covariates.CovariateTerms;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.core.text.Suggestions;
import org.saelab.methods.settings.FileSettings;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Need;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;

/** A user's area-level table, whose columns are found by their roles. */
public final class AreaTable {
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
          "n_eff",
          "moe",
          "units",
          "effective_n",
          "name",
          "df",
          "inflation",
          "exact",
          "statistic",
          "smoothed");
  private static final String ERROR_ROLES = "(variance|se|moe)(_.+)?";
  private static final double USUAL_CONFIDENCE = 0.90;

  private final Table table;
  private final Map<String, String> headers;

  /** The level of the margins of error. */
  private final double confidence;

  private AreaTable(Table table, Map<String, String> headers, double confidence) {
    this.table = table;
    this.headers = headers;
    this.confidence = confidence;
  }

  /** Returns a table of another kind, whose columns are found in the same way. */
  public static AreaTable of(Table table, Map<String, String> headers) {
    return new AreaTable(table, headers, USUAL_CONFIDENCE);
  }

  public static AreaTable read(
      EstimateRequest request, Settings settings, Set<Need<?>> needs, TableReader reader) {
    Map<String, String> headers = new LinkedHashMap<>();
    request
        .columns()
        .forEach(
            (role, header) -> {
              String lower = role.toLowerCase(Locale.ROOT);
              if (!ROLES.contains(lower)
                  && !lower.matches("(estimate|variance|se|moe|covariance|n_eff)_.+")) {
                throw InputException.unknown("role", role, ROLES);
              }
              headers.put(lower, header);
            });
    // An error that is derived takes the place of the file's own, in whichever role that is.
    boolean namesError = headers.keySet().stream().anyMatch(role -> role.matches(ERROR_ROLES));
    for (String assignment : request.files().steps().derived()) {
      String name = assignment.split("=", 2)[0].replace("`", "").strip().toLowerCase(Locale.ROOT);
      if (!namesError && name.matches(ERROR_ROLES)) {
        headers.put(name, name);
      }
      if (name.matches("n|df|exact|statistic|smoothed")) {
        headers.putIfAbsent(name, name);
      }
    }
    Table table =
        reader.readMain(
            request.file(), Stream.concat(ROLES.stream(), headers.values().stream()).toList());
    headers.forEach(
        (role, header) -> {
          // A blank header says that the column called name is not one of names.
          if (!role.equals("name") || !header.isEmpty()) {
            table.column(header);
          }
        });
    if (table.rowCount() == 0) {
      throw new InputException(
          request.file() + ": too few usable rows: there is a header and nothing more.");
    }
    AreaTable areas =
        new AreaTable(
            table,
            headers,
            Objects.requireNonNullElse(request.model().confidence(), USUAL_CONFIDENCE));
    AreaSlips.refuseJoinedRivals(areas, request.files().steps());
    areas =
        new AreaTable(
            TotalRows.leaveOutOfDomains(areas, "domain", reader::warn), headers, areas.confidence);
    if (request.files().steps().dropsMissing()) {
      areas = areas.withoutMissing(request, settings, needs);
    }
    AreaSlips.warn(areas, reader);
    ErrorColumns.check(areas, Textbook.refusals(Textbook.isOn(settings), reader::warn));
    if (request.model().confidence() != null
        && areas.names().stream().noneMatch(name -> name.matches("(?i)moe([_ -].+)?"))) {
      throw new InputException(
          "--confidence is the level of the margins of error in the role moe, and "
              + areas.absence("moe"));
    }
    return areas;
  }

  /** A row without an estimate is an unsampled domain, and stays. */
  private AreaTable withoutMissing(EstimateRequest request, Settings settings, Set<Need<?>> needs) {
    Set<String> numbers = new LinkedHashSet<>();
    Set<String> codes = new LinkedHashSet<>(List.of(header("domain")));
    CovariateTerms.addHeaders(request.model().terms(), table, numbers, codes);
    CovariateTerms.addHeaders(
        settings.texts().getOrDefault(FileSettings.VARIANCE_COVARIATES.key(), ""),
        table,
        numbers,
        codes);
    Optional.ofNullable(settings.texts().get(FileSettings.RANDOM_EFFECT.key()))
        .filter(header -> !header.isEmpty())
        .ifPresent(codes::add);
    if (needs.contains(Need.GROUPS)) {
      codes.add(header("group"));
    }
    if (needs.contains(Need.COUNTS)) {
      numbers.add(header("offset"));
    }
    if (needs.contains(Need.COUNTS) || needs.contains(Need.PERIODS)) {
      codes.add(header("period"));
    }
    Table kept = table.withoutMissing(numbers, codes, this::isDomain);
    if (kept.rowCount() == 0) {
      throw new InputException(table.name() + ": too few usable rows: every row lacks a value.");
    }
    return new AreaTable(kept, headers, confidence);
  }

  /** Tells whether a row is a domain's, and not a region's or the nation's. */
  public boolean isDomain(int row) {
    return !has("level") || isLevelOfDomain(texts("level").apply(row));
  }

  public static boolean isLevelOfDomain(String level) {
    return !level.matches("(?i)region|nation");
  }

  /** Returns the table with the rows that were left out. */
  public AreaTable whole() {
    return new AreaTable(table.whole(), headers, confidence);
  }

  public List<String> domains() {
    return IntStream.range(0, rows())
        .filter(this::isDomain)
        .mapToObj(row -> code(row, "domain"))
        .distinct()
        .toList();
  }

  /** Returns each domain's first name that is not blank, unless the names are the codes. */
  public Map<String, String> namesOfDomains() {
    Map<String, String> names = new HashMap<>();
    if (has("name") && column("name") != column("domain")) {
      IntFunction<String> codes = texts("domain");
      IntFunction<String> words = texts("name");
      for (int row = 0; row < rows(); row++) {
        if (!words.apply(row).isEmpty()) {
          names.putIfAbsent(codes.apply(row), words.apply(row));
        }
      }
    }
    return names;
  }

  public Table table() {
    return table;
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
    if (!header(role).isEmpty() && !header(role).equalsIgnoreCase(role)) {
      return "there is no column '%s' for the role %s; name it with --column %s=HEADER.%s"
          .formatted(header(role), role, role, Suggestions.among(header(role), table.headers()));
    }
    return "there is no column '%s'; name it with --column %s=HEADER.%s"
        .formatted(role, role, Suggestions.among(role, table.headers()));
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
          table.name()
              + ": "
              + absence(role)
              + " A column of standard errors has the role se, and one of margins of error the role"
              + " moe.");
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
        throw table.error(
            row, column(role), (text.isEmpty() ? "a blank" : "'" + text + "'") + " " + fault);
      }
    }
  }

  /** Refuses a domain that is blank, or that comes twice with the same further key. */
  public void requireUnique(IntFunction<?> within, IntPredicate named) {
    requireUnique(within, named, "");
  }

  public void requireUnique(IntFunction<?> within, IntPredicate named, String hint) {
    int column = column("domain");
    Map<List<?>, Integer> seen = new HashMap<>();
    for (int row = 0; row < rows(); row++) {
      String domain = named.test(row) ? table.code(row, column) : table.text(row, column);
      Integer first = seen.putIfAbsent(List.of(domain, within.apply(row)), row);
      if (first != null) {
        throw table.error(
            row,
            column,
            "'"
                + domain
                + "' is a duplicate of row "
                + table.line(first)
                + onIndicators(first, row).orElse(hint));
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
