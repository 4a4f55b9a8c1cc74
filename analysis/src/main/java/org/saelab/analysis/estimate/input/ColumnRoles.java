package org.saelab.analysis.estimate.input;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.population.InputException;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.TableSteps;

/**
 * Gives the columns of a fit's files their roles, such as domain or estimate. A role goes to the
 * header that --column names; or else to a column that --derive makes under the role's name; or
 * else to the file's own column of that name, which {@link RoleTable#has} looks for.
 */
public final class ColumnRoles {
  private static final List<String> OF_AREAS =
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

  /** The roles of one variable among several, such as estimate_A. */
  private static final Pattern OF_VARIABLES =
      Pattern.compile("(estimate|variance|se|moe|covariance|n_eff)_.+");

  /** The roles of a sample's columns and its population's. */
  private static final List<String> OF_UNITS =
      List.of(
          "domain",
          "y",
          "weight",
          "id",
          "units",
          "size",
          "population_domain",
          "population_id",
          "population_psu",
          "region",
          "name");

  private static final String ERROR_ROLES = "(variance|se|moe)(_.+)?";
  private static final List<String> NUMBER_ROLES =
      List.of("estimate", "variance", "se", "moe", "n", "n_eff", "df", "units", "offset");

  private ColumnRoles() {}

  /** Reads a file with a row for each domain. */
  static RoleTable ofAreas(EstimateRequest request, TableReader reader) {
    Map<String, String> headers = given(request, OF_AREAS, OF_VARIABLES.asMatchPredicate());
    // An error that is derived takes the place of the file's own, in whichever role that is.
    boolean namesError = headers.keySet().stream().anyMatch(role -> role.matches(ERROR_ROLES));
    for (String assignment : reader.steps().derived()) {
      String name = assignment.split("=", 2)[0].replace("`", "").strip().toLowerCase(Locale.ROOT);
      if ((!namesError && name.matches(ERROR_ROLES))
          || name.matches("n|df|exact|statistic|smoothed")) {
        headers.putIfAbsent(name, name);
      }
    }
    RoleTable areas = read(request, OF_AREAS, headers, reader);
    headers.forEach(
        (role, header) -> {
          // A blank header says that the column called name is not one of names.
          if (!role.equals("name") || !header.isEmpty()) {
            areas.table().column(header);
          }
        });
    refuseJoinedRivals(areas, reader.steps());
    return areas;
  }

  /** Reads a sample with a row for each unit. */
  public static RoleTable ofUnits(EstimateRequest request, TableReader reader) {
    return read(request, OF_UNITS, given(request, OF_UNITS, role -> false), reader);
  }

  /**
   * A population's domain and id have the header that is given for the population, or else the
   * sample's, or else the role's name.
   */
  public static RoleTable ofPopulation(Table population, RoleTable sample) {
    Map<String, String> headers = new HashMap<>();
    for (String role : List.of("domain", "id")) {
      String own = "population_" + role;
      String header =
          sample.isGiven(own)
              ? sample.header(own)
              : population.find(sample.header(role)) < 0 && population.find(role) >= 0
                  ? role
                  : sample.header(role);
      headers.put(own, header);
    }
    Stream.of("units", "size")
        .filter(sample::isGiven)
        .forEach(role -> headers.put(role, sample.header(role)));
    return new RoleTable(population, headers);
  }

  /** Returns the header that --column gives a role; blank if it gives none. */
  static String header(EstimateRequest request, String role) {
    return given(request, List.of(), any -> true).getOrDefault(role, "");
  }

  private static Map<String, String> given(
      EstimateRequest request, List<String> roles, Predicate<String> isFurtherRole) {
    Map<String, String> headers = new LinkedHashMap<>();
    for (Map.Entry<String, String> column : request.columns().entrySet()) {
      String role = column.getKey().toLowerCase(Locale.ROOT);
      if (!roles.contains(role) && !isFurtherRole.test(role)) {
        throw InputException.unknown("role", column.getKey(), roles);
      }
      headers.put(role, column.getValue());
    }
    return headers;
  }

  private static RoleTable read(
      EstimateRequest request,
      List<String> roles,
      Map<String, String> headers,
      TableReader reader) {
    List<String> expected = Stream.concat(roles.stream(), headers.values().stream()).toList();
    double confidence =
        Objects.requireNonNullElse(request.model().confidence(), RoleTable.USUAL_CONFIDENCE);
    return new RoleTable(reader.readMain(request.file(), expected), headers, confidence);
  }

  /** Refuses a role that a column of the file and one of a joined table fit equally. */
  private static void refuseJoinedRivals(RoleTable areas, TableSteps steps) {
    Table table = areas.table();
    for (String role : steps.joins().isEmpty() ? List.<String>of() : NUMBER_ROLES) {
      if (areas.isGiven(role) || !areas.has(role)) {
        continue;
      }
      int own = areas.column(role);
      String header = table.headers().get(own);
      for (int other = 0; other < table.headers().size(); other++) {
        String rival = table.headers().get(other);
        if (rival.startsWith(header + "_joined") && differ(table, own, other)) {
          throw new InputException(
              "%s and a table joined to it both have a column '%s', with other values. Choose one with --column %s=%s or --column %s=%s."
                  .formatted(table.name(), header, role, header, role, rival));
        }
      }
    }
  }

  private static boolean differ(Table table, int own, int joined) {
    return IntStream.range(0, table.rowCount())
        .anyMatch(
            row ->
                !Double.isNaN(table.numberOrNaN(row, joined))
                    && table.numberOrNaN(row, joined) != table.numberOrNaN(row, own));
  }
}
