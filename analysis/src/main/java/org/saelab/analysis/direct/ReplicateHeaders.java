package org.saelab.analysis.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saelab.population.InputException;
import org.saelab.tables.Table;

/**
 * Finds the columns that --replicate-weights names. It is a list with commas, and each item is a
 * header, a pattern with * for any text, or a range of numbered headers such as rep1-rep80.
 */
final class ReplicateHeaders {
  private static final Pattern RANGE =
      Pattern.compile(
          "(.*?)(\\d{1,6})(\\D*?)(?:-|:|\\.\\.)(?:\\1)?(\\d{1,6})\\3", Pattern.CASE_INSENSITIVE);
  private static final Pattern NUMBER = Pattern.compile("[_.]?\\d+");
  private static final Pattern NUMBER_ZERO = Pattern.compile("[_.]?0+");
  private static final int NAMED = 4;

  private final Table table;
  private final int weightColumn;
  private final Consumer<String> warnings;
  private final List<Integer> columns = new ArrayList<>();

  /** A range's first or last column, and the column that is numbered just outside it, or −1. */
  private record End(int column, int outside) {}

  private final List<End> ends = new ArrayList<>();

  private int zeroth = -1;

  ReplicateHeaders(Table table, String list, int weightColumn, Consumer<String> warnings) {
    this.table = table;
    this.weightColumn = weightColumn;
    this.warnings = warnings;
    for (String item : list.split(",", -1)) {
      add(item.strip());
    }
    if (columns.size() < 2) {
      throw new InputException(
          "%s: the pattern '%s' matches %s replicate column."
              .formatted(table.name(), list, columns.isEmpty() ? "no" : "only one"));
    }
    if (Set.copyOf(columns).size() < columns.size()) {
      throw new InputException("--replicate-weights '" + list + "' names a column twice.");
    }
  }

  /** Gives a message on each range that takes only a part of the replicates. */
  void checkRanges(Consumer<String> faults) {
    for (End end : ends) {
      if (end.outside() >= 0 && end.outside() != weightColumn && !columns.contains(end.outside())) {
        faults.accept(
            "%s: the replicates go on with '%s', and a part of them gives wrong standard errors. Name them all. If it is no replicate of this weight, take '%s' out of the range and list it after a comma."
                .formatted(
                    table.name(),
                    table.headers().get(end.outside()),
                    table.headers().get(end.column())));
      }
    }
  }

  int[] columns() {
    return columns.stream().mapToInt(column -> column).toArray();
  }

  /** Returns the position of a column that a pattern matched with the number 0, or else −1. */
  int zeroth() {
    return columns.indexOf(zeroth);
  }

  private void add(String item) {
    Matcher range = RANGE.matcher(item);
    if (item.contains("*")) {
      addMatches(item);
    } else if (table.find(item) < 0 && range.matches()) {
      int first = Integer.parseInt(range.group(2));
      int last = Integer.parseInt(range.group(4));
      for (int r = first; r <= last; r++) {
        columns.add(table.column(numbered(range, r)));
      }
      if (first <= last) {
        ends.add(new End(columns.get(columns.size() - 1), table.find(numbered(range, last + 1))));
      }
      // A replicate 0 is the full weight.
      if (first <= last && first > 1) {
        ends.add(
            new End(table.column(numbered(range, first)), table.find(numbered(range, first - 1))));
      }
    } else {
      columns.add(table.column(item));
    }
  }

  private static String numbered(Matcher range, int number) {
    return range.group(1)
        + String.format(Locale.ROOT, "%0" + range.group(2).length() + "d", number)
        + range.group(3);
  }

  /**
   * Where some matches are numbered and others are not, such as a flag REPWT beside REPWT1, only
   * the first count.
   */
  private void addMatches(String pattern) {
    if (pattern.chars().filter(c -> c == '*').count() > 3) {
      throw new InputException("--replicate-weights takes at most three * in a pattern.");
    }
    Pattern wanted =
        Pattern.compile(
            Arrays.stream(pattern.split("\\*", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining("(.*)")),
            Pattern.CASE_INSENSITIVE);
    Map<Integer, String> starred = new LinkedHashMap<>();
    for (int column = 0; column < table.headers().size(); column++) {
      Matcher match = wanted.matcher(table.headers().get(column));
      if (column != weightColumn && match.matches()) {
        starred.put(
            column,
            IntStream.rangeClosed(1, match.groupCount())
                .mapToObj(match::group)
                .collect(Collectors.joining()));
      }
    }
    List<Integer> kept = those(starred, text -> NUMBER.matcher(text).matches());
    kept =
        kept.size() > 1 ? kept : those(starred, text -> text.chars().anyMatch(Character::isDigit));
    kept = kept.size() > 1 ? kept : those(starred, text -> true);
    columns.addAll(kept);
    those(starred, text -> NUMBER_ZERO.matcher(text).matches()).forEach(column -> zeroth = column);
    starred.keySet().removeAll(Set.copyOf(kept));
    if (!starred.isEmpty()) {
      String named =
          starred.keySet().stream()
              .limit(NAMED)
              .map(column -> "'" + table.headers().get(column) + "'")
              .collect(Collectors.joining(", "));
      warnings.accept(
          "%s: '%s' also matches %s%s, which %s not numbered like the %s replicates and left out. To choose the columns yourself, give a list or a range such as %s-%s."
              .formatted(
                  table.name(),
                  pattern,
                  named,
                  starred.size() > NAMED ? " and " + (starred.size() - NAMED) + " more" : "",
                  starred.size() == 1 ? "is" : "are",
                  kept.size(),
                  table.headers().get(kept.get(0)),
                  table.headers().get(kept.get(kept.size() - 1))));
    }
  }

  private static List<Integer> those(Map<Integer, String> starred, Predicate<String> test) {
    return starred.keySet().stream()
        .filter(column -> test.test(starred.getOrDefault(column, "")))
        .toList();
  }
}
