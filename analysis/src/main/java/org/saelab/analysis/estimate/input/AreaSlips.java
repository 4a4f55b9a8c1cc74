package org.saelab.analysis.estimate.input;

import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.saelab.population.InputException;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.TableSteps;
import org.saelab.tables.cells.Codes;

/** Warns of what can be fitted in an area-level table, but is probably not what its user meant. */
final class AreaSlips {
  /** The Census Bureau ends a margin's header with a number and M, as in B19013_001M. */
  private static final Pattern MARGIN_HEADER =
      Pattern.compile("(?i)(.*[^a-z])?(moe|margin of error)([^a-z].*)?|.*_\\d{3,4}P?M");

  private static final List<String> NUMBER_ROLES =
      List.of("estimate", "variance", "se", "moe", "n", "n_eff", "df", "units", "offset");

  private AreaSlips() {}

  static void warn(AreaTable areas, TableReader reader) {
    Table table = areas.table();

    if (areas.has("domain") && !areas.has("level")) {
      Codes.twinsByZeros(IntStream.range(0, areas.rows()).mapToObj(areas.texts("domain")).toList())
          .ifPresent(twins -> reader.warn(table.name() + ": the domains " + twins + "."));
    }

    if (areas.has("estimate") && !areas.has("level")) {
      warnOfWildEstimate(areas, reader);
    }
    if (MARGIN_HEADER.matcher(areas.header("se")).matches()) {
      reader.warn(
          "'%s' is taken as a standard error, but is named like a margin of error. If it is one, give it the role moe."
              .formatted(areas.header("se")));
    }
  }

  /** A percentage that is typed among shares is a hundred times the others. */
  private static void warnOfWildEstimate(AreaTable areas, TableReader reader) {
    IntFunction<String> texts = areas.shown("estimate");
    int wildest = 0;
    double largest = 0;
    double next = 0;
    for (int row = 0; row < areas.rows(); row++) {
      double size = Math.abs(NumberUtils.toDouble(texts.apply(row), 0));
      next = size > next ? Math.min(size, largest) : next;
      if (size > largest) {
        largest = size;
        wildest = row;
      }
    }
    if (areas.rows() >= 10 && next > 0 && largest > 20 * next) {
      reader.warn(
          "%s, row %s: the estimate is over 20 times any other, and will sway the whole fit. Check that it is in the same unit."
              .formatted(areas.table().name(), areas.table().line(wildest)));
    }
  }

  /** Refuses a role that a column of the file and one of a joined table fit equally. */
  static void refuseJoinedRivals(AreaTable areas, TableSteps steps) {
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
