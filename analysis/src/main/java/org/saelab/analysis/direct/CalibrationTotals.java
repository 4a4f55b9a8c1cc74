package org.saelab.analysis.direct;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.design.CodeBook;
import org.saelab.core.text.Suggestions;
import org.saelab.population.InputException;
import org.saelab.tables.Table;
import org.saelab.tables.cells.Codes;

/**
 * A table of known totals, with the columns variable, level and total. A variable with a blank
 * level is a column of numbers, or "units" for the population's size. One with levels is a factor,
 * or several with a colon between them, as are then its levels.
 */
final class CalibrationTotals {
  private static final int MOST = 2000;
  private static final String CROSS = "\\s*[:*|×]\\s*";

  /**
   * A variable, with the sample's columns that give it; none for the units.
   *
   * @param places each level's place among the totals, by its codes; for numbers, that of no code
   */
  record Margin(String name, int[] columns, boolean isFactor, Map<List<String>, Integer> places) {}

  final String file;
  final List<Margin> margins = new ArrayList<>();
  final List<String> names = new ArrayList<>();
  final double[] totals;

  CalibrationTotals(Table table, Table sample) {
    file = table.name();
    int variable = table.column("variable");
    int level = table.find("level");
    double[] values = table.complete(table.column("total"));
    if (values.length == 0 || values.length > MOST) {
      throw new InputException(
          file
              + ": there must be from 1 to "
              + MOST
              + " totals, and there are "
              + values.length
              + ".");
    }
    IntFunction<String> levels = row -> level < 0 ? "" : table.text(row, level);
    Map<String, List<Integer>> rows = new LinkedHashMap<>();
    IntStream.range(0, values.length)
        .forEach(
            row ->
                rows.computeIfAbsent(table.code(row, variable), name -> new ArrayList<>())
                    .add(row));
    // R writes NA for the level of a number.
    Predicate<List<Integer>> isNumeric =
        own -> own.size() == 1 && Codes.looksMissing(levels.apply(own.get(0)));
    // Each factor's first level comes last, so that it is the one that the others imply.
    List<Integer> order = new ArrayList<>();
    rows.values()
        .forEach(own -> order.addAll(own.subList(isNumeric.test(own) ? 0 : 1, own.size())));
    rows.values().stream().filter(isNumeric.negate()).forEach(own -> order.add(own.get(0)));
    totals = order.stream().mapToDouble(row -> values[row]).toArray();
    for (int row : order) {
      String name = table.text(row, variable);
      names.add(
          isNumeric.test(rows.getOrDefault(name, List.of()))
              ? name
              : name + "=" + levels.apply(row));
    }
    rows.forEach(
        (name, own) -> {
          Margin margin =
              new Margin(
                  name,
                  columns(name, isNumeric.test(own), sample),
                  !isNumeric.test(own),
                  new HashMap<>());
          for (int row : own) {
            List<String> codes =
                !margin.isFactor()
                    ? List.of()
                    : margin.columns().length == 1
                        ? List.of(levels.apply(row))
                        : List.of(levels.apply(row).split(CROSS, -1));
            String fault = fault(margin, codes, values[row]);
            if (fault != null) {
              throw table.error(row, variable, fault);
            }
            margin.places().put(codes, order.indexOf(row));
          }
          margins.add(margin);
        });
  }

  private int[] columns(String name, boolean isNumeric, Table sample) {
    if (isNumeric && name.matches("(?i)units|\\(?intercept\\)?")) {
      return new int[0];
    }
    List<String> headers =
        sample.find(name) >= 0 || isNumeric ? List.of(name) : List.of(name.split(CROSS, -1));
    for (String header : headers) {
      if (sample.find(header) < 0) {
        throw new InputException(
            "%s: the variable '%s' is no column of %s.%s"
                .formatted(
                    file, header, sample.name(), Suggestions.among(header, sample.headers())));
      }
    }
    return CodeBook.columns(sample, headers);
  }

  private static @Nullable String fault(Margin margin, List<String> codes, double total) {
    if (margin.places().containsKey(codes)) {
      return "this total is given twice";
    }
    if (margin.isFactor() && (codes.size() != margin.columns().length || codes.contains(""))) {
      return "the variable has several totals, so each needs a level"
          + (margin.columns().length > 1
              ? " with a code for each of its columns, as in A:small"
              : "");
    }
    return total < 0 && (margin.isFactor() || margin.columns().length == 0)
        ? "a number of units cannot be negative"
        : null;
  }
}
