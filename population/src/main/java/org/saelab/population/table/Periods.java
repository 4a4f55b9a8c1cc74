package org.saelab.population.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a column of periods: months in their usual spellings, quarters, or whole numbers. */
public final class Periods {
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})(?:[-/._ ]|[- ]?m)(\\d\\d?)(?:[-/.]\\d\\d?(?:[ t][\\d:.z]+)?)?");
  private static final Pattern PACKED = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)");
  private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[-/. ](\\d{4})");
  private static final Pattern NAME_FIRST =
      Pattern.compile("(?:\\d\\d?[-. ]+)?([a-z]{3,9})[-/., ]*(\\d{4})");
  private static final Pattern NAME_LAST = Pattern.compile("(\\d{4})[-/., ]*([a-z]{3,9})\\.?");
  private static final Pattern DATE = Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4})");
  private static final Pattern QUARTER = Pattern.compile("(\\d{4})[- ]?q([1-4])");

  /** A period's number, and how many such periods make a year: 0 for plain numbers. */
  private record Period(int number, int perYear) {}

  private Periods() {}

  /** Returns each row's period as a count of months, quarters or whatever the column counts. */
  public static int[] read(Table table, int column) {
    int[] times = new int[table.rowCount()];
    refusePackedQuarters(table, column);
    int perYear = -1;
    for (int row = 0; row < times.length; row++) {
      String text = table.code(row, column);
      Period period = parse(text.toLowerCase(Locale.ROOT));
      if (period == null) {
        throw table.error(
            row,
            column,
            Cells.quote(text)
                + " is ambiguous or is not a period; write a month as 2018-01, 2018M01, Jan 2018 or"
                + " 1/2018");
      }
      if (row > 0 && period.perYear() != perYear) {
        throw table.error(
            row, column, Cells.quote(text) + " is another kind of period than those above it");
      }
      perYear = period.perYear();
      times[row] = period.number();
    }
    return times;
  }

  /** As whole numbers, 20194 and 20201 would be seven periods apart. */
  private static void refusePackedQuarters(Table table, int column) {
    List<String> texts =
        IntStream.range(0, table.rowCount()).mapToObj(row -> table.text(row, column)).toList();
    if (texts.stream().allMatch(text -> text.matches("(19|20)\\d\\d[1-4]"))
        && texts.stream().map(text -> text.substring(0, 4)).distinct().count() > 1) {
      throw table.error(
          0,
          column,
          Cells.quote(texts.get(0))
              + " is ambiguous; write a quarter as 2019Q1, or number the periods 1, 2, 3 and so"
              + " on");
    }
  }

  private static @Nullable Period parse(String text) {
    for (Pattern pattern : List.of(YEAR_FIRST, PACKED, NAME_LAST, YEAR_LAST, NAME_FIRST)) {
      Matcher match = pattern.matcher(text);
      if (match.matches()) {
        boolean yearFirst = !List.of(YEAR_LAST, NAME_FIRST).contains(pattern);
        return month(match.group(yearFirst ? 1 : 2), monthNumber(match.group(yearFirst ? 2 : 1)));
      }
    }
    Matcher date = DATE.matcher(text);
    if (date.matches()) {
      int first = Integer.parseInt(date.group(1));
      int second = Integer.parseInt(date.group(2));
      return first == second || Math.max(first, second) > 12
          ? month(date.group(3), Math.min(first, second))
          : null;
    }
    Matcher quarter = QUARTER.matcher(text);
    if (quarter.matches()) {
      return new Period(
          4 * Integer.parseInt(quarter.group(1)) + Integer.parseInt(quarter.group(2)), 4);
    }
    return text.matches("\\d{1,5}") ? new Period(Integer.parseInt(text), 0) : null;
  }

  private static int monthNumber(String text) {
    return Character.isDigit(text.charAt(0))
        ? Integer.parseInt(text)
        : Arrays.stream(java.time.Month.values())
            .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
            .mapToInt(java.time.Month::getValue)
            .findFirst()
            .orElse(0);
  }

  private static @Nullable Period month(String year, int month) {
    return month >= 1 && month <= 12
        ? new Period(12 * Integer.parseInt(year) + month - 1, 12)
        : null;
  }
}
