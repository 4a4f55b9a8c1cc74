package org.saelab.tables;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.cells.Cells;

/**
 * Reads a column of periods: months in their usual spellings, quarters, halves, fiscal years or
 * whole numbers.
 */
public final class Periods {
  private static final Pattern YEAR_FIRST =
      Pattern.compile(
          "(\\d{4})(?:[-/._ ]|[- ]?m)(\\d\\d?)(?:[-/.]\\d\\d?(?:[ t][\\d:.]+(?:"
              + " ?(?:z|utc|[-+][\\d:]+))?)?)?");
  private static final Pattern IN_UTC =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)[ t](\\d\\d):[\\d:.]+ ?(?:z|utc|\\+00:?(?:00)?)");

  private static final Pattern EAST_ASIAN =
      Pattern.compile(
          "(\\d{4})[\u5e74\ub144] ?(\\d\\d?)[\u6708\uc6d4](?: ?\\d\\d?[\u65e5\uc77c])?");
  private static final Pattern PACKED = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)");
  private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[-/. ](\\d{4})");
  private static final Pattern NAME_FIRST =
      Pattern.compile("(?:\\d\\d?[-. ]+)?([a-z]{3,9})[-/., ]*(\\d{4})");
  private static final Pattern NAME_LAST = Pattern.compile("(\\d{4})[-/., ]*([a-z]{3,9})\\.?");
  private static final Pattern DATE = Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4})");
  private static final Pattern PART_LAST =
      Pattern.compile("(?<year>.*\\d)[-/: ]?(?<part>q[1-4]|[hs][12])");
  private static final Pattern PART_FIRST =
      Pattern.compile("(?<part>q[1-4]|[hs][12])[-/ ]*(?<year>.{4,})");

  /** Clocks are at most so many hours ahead of UTC. */
  private static final int MOST_AHEAD = 14;

  private static final int SHORTEST_MONTH = 28;

  /**
   * A period's number and its kind.
   *
   * @param perYear how many such periods make a year; 0 for plain numbers
   * @param further how many years after the first the name of its year reaches into
   */
  private record Period(int number, int perYear, int further) {
    Period(int number, int perYear) {
      this(number, perYear, 0);
    }
  }

  private Periods() {}

  /** Returns each row's period as a count of months, quarters or whatever the column counts. */
  public static int[] read(Table table, int column) {
    int[] times = new int[table.rowCount()];
    refusePackedQuarters(table, column);
    Map<String, Integer> firstRows = new LinkedHashMap<>();
    for (int row = 0; row < times.length; row++) {
      firstRows.putIfAbsent(table.code(row, column), row);
    }
    boolean areYears =
        FiscalYears.fill(
            firstRows.keySet().stream().map(Periods::plain).collect(Collectors.toSet()));
    refuseDayCounts(table, column, firstRows.keySet());
    Period top = null;
    for (int row = 0; row < times.length; row++) {
      String text = table.text(row, column);
      int first = firstRows.getOrDefault(text, row);
      if (first < row) {
        times[row] = times[first];
        continue;
      }
      Period period = require(table, row, column, areYears);
      top = top == null ? period : top;
      if (period.perYear() != top.perYear() || period.further() != top.further()) {
        throw table.error(
            row, column, Cells.quote(text) + " is another kind of period than those above it");
      }
      times[row] = period.number();
    }
    return times;
  }

  private static String plain(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("[\\p{Pd}\\u2212]", "-");
  }

  private static Period require(Table table, int row, int column, boolean areYears) {
    String text = table.text(row, column);
    Period period = areYears ? year(plain(text)) : parse(plain(text));
    if (period == null) {
      throw table.error(
          row,
          column,
          Cells.quote(text)
              + " is ambiguous or is not a period; write a month as 2018-01, 2018M01, Jan 2018 or"
              + " 1/2018, and fiscal years all as 2013/14 or all as FY2013");
    }
    if (dependsOnZone(plain(text))) {
      throw table.error(
          row,
          column,
          Cells.quote(text)
              + " is a time in UTC, whose month depends on a time zone that the file does not give."
              + " Save the periods as dates");
    }
    return period;
  }

  /** A local midnight that was stored in UTC may have slipped into the month before. */
  private static boolean dependsOnZone(String text) {
    Matcher time = IN_UTC.matcher(text);
    if (!time.matches()) {
      return false;
    }
    int day = Integer.parseInt(time.group(1).substring(8));
    int hour = Integer.parseInt(time.group(2));
    return day == YearMonth.parse(time.group(1).substring(0, 7)).lengthOfMonth()
        && hour + MOST_AHEAD >= 24;
  }

  private static @Nullable Period year(String text) {
    FiscalYears.Year year = FiscalYears.parse(text);
    return year == null ? null : new Period(year.first(), 1, year.further());
  }

  /** Reads a quarter or a half, of a calendar year or a fiscal one. */
  private static @Nullable Period partOfYear(Matcher match) {
    String name = match.group("year");
    Period year = name.matches("\\d{4}") ? new Period(Integer.parseInt(name), 1) : year(name);
    int parts = match.group("part").startsWith("q") ? 4 : 2;
    int part = Integer.parseInt(match.group("part").substring(1));
    return year == null ? null : new Period(parts * year.number() + part, parts, year.further());
  }

  /** A date that has lost its format is a count of days, from a day that depends on the program. */
  private static void refuseDayCounts(Table table, int column, Set<String> texts) {
    if (texts.size() < 2 || !texts.stream().allMatch(text -> text.matches("[1-6]\\d{4}"))) {
      return;
    }
    int[] days = texts.stream().mapToInt(Integer::parseInt).sorted().toArray();
    if (IntStream.range(1, days.length).allMatch(i -> days[i] - days[i - 1] >= SHORTEST_MONTH)) {
      throw table.error(
          0,
          column,
          Cells.quote(table.text(0, column))
              + " looks like a date that was saved as a count of days; save the periods as dates,"
              + " or number them 1, 2, 3 and so on");
    }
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
    for (Pattern pattern :
        List.of(YEAR_FIRST, EAST_ASIAN, PACKED, NAME_LAST, YEAR_LAST, NAME_FIRST)) {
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
    for (Pattern pattern : List.of(PART_LAST, PART_FIRST)) {
      Matcher match = pattern.matcher(text);
      if (match.matches()) {
        return partOfYear(match);
      }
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
