package org.saelab.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saelab.population.InputException;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.Codes;
import org.saelab.tables.cells.LetterCase;
import org.saelab.tables.cells.Spellings;
import org.saelab.tables.cells.Warnings;
import org.saelab.tables.column.Column;
import org.saelab.tables.column.PickedColumn;
import org.saelab.tables.source.Block;

/**
 * A table whose columns are added to those of the main one. Every row of the main table is kept.
 */
final class JoinedTable {
  private static final int SHOWN = 5;

  private final String mainName;
  private final Table table;
  private final KeyAdvice advice;

  private final int[] keyColumns;
  private final int[] otherColumns;
  private final Map<List<String>, Integer> rowsByKey = new HashMap<>();

  // What the main table's rows have found so far. The keys are the first few without a partner, by
  // their lines.
  private final BitSet found = new BitSet();
  private final TreeMap<Integer, List<String>> unmatchedKeys = new TreeMap<>();
  private long unmatchedRows;
  private boolean isReported;

  /** The rows by their keys' likeness, made when a key finds no partner. */
  private final Map<List<String>, List<String>> keysByLikeness = new HashMap<>();

  private final TreeMap<Integer, String> nearMisses = new TreeMap<>();

  /** The keys by their folded forms, where a miss by letter case alone is refused. */
  private final Map<List<String>, List<String>> keysByFoldedForm = new HashMap<>();

  JoinedTable(String mainName, Table table, TableSteps.Join join, LetterCase letterCase) {
    this.mainName = mainName;
    this.table = table;
    advice = new KeyAdvice(join);
    keyColumns = keys(join, 1).stream().mapToInt(table::column).toArray();
    otherColumns =
        IntStream.range(0, table.headers().size())
            .filter(column -> Arrays.stream(keyColumns).noneMatch(key -> key == column))
            .toArray();
    List<Column> columns = Arrays.stream(keyColumns).mapToObj(table::at).toList();
    for (int row = 0; row < table.rowCount(); row++) {
      List<String> key = key(columns, row, Column::text);

      Integer first = key.contains("") ? null : rowsByKey.putIfAbsent(key, row);
      if (first != null) {
        throw table.error(
            row,
            keyColumns[0],
            "the key %s is repeated from row %s, and a joined table needs one row for each key"
                .formatted(shown(key), table.line(first)));
      }
    }
    // A labelled key is also found by its code.
    for (int row = 0; row < table.rowCount(); row++) {
      List<String> key = key(columns, row, Column::stored);
      if (!key.contains("")) {
        rowsByKey.putIfAbsent(key, row);
      }
    }
    if (letterCase == LetterCase.REFUSE) {
      for (int row = 0; row < table.rowCount(); row++) {
        List<String> key = key(columns, row, Column::text);
        if (!key.contains("")) {
          refuseMissByCase(columns, row);
          keysByFoldedForm.put(folded(key), key);
        }
      }
    }
  }

  private static List<String> folded(List<String> key) {
    return key.stream().map(Spellings::folded).toList();
  }

  private void refuseMissByCase(List<Column> keys, int row) {
    List<String> key = key(keys, row, Column::text);
    List<String> twin = keysByFoldedForm.get(folded(key));
    if (twin != null) {
      throw keys.get(0)
          .error(
              row,
              "in the join with %s, %s"
                  .formatted(
                      table.name(),
                      Spellings.refusal(String.join("|", key), String.join("|", twin))));
    }
  }

  /**
   * Returns the headers of the keys on one side: 0 for the main table, and 1 for the joined one.
   */
  static List<String> keys(TableSteps.Join join, int side) {
    List<String> keys = new ArrayList<>();
    for (String key : join.on().split(",", -1)) {
      String[] sides = key.split("=", 2);
      keys.add(sides[Math.min(side, sides.length - 1)].strip());
    }
    return keys;
  }

  List<String> headers() {
    return Arrays.stream(otherColumns).mapToObj(table.headers()::get).toList();
  }

  /** Returns the added columns for a block of the main table, given its keys. */
  List<Column> columns(List<Column> keys, Block block) {
    int[] partners = new int[block.rows()];
    for (int row = 0; row < partners.length; row++) {
      Integer partner = rowsByKey.get(key(keys, row, Column::text));
      partners[row] =
          partner != null ? partner : rowsByKey.getOrDefault(key(keys, row, Column::stored), -1);
      if (partners[row] < 0) {
        refuseMissByCase(keys, row);
      }
    }
    count(partners, keys, block);
    List<Column> columns = new ArrayList<>();
    for (int column : otherColumns) {
      columns.add(
          new PickedColumn(
              table.at(column),
              partners,
              (row, cause) ->
                  Cells.error(
                      mainName,
                      block.lines().applyAsInt(row),
                      table.headers().get(column),
                      "the key %s has no partner in %s, so %s"
                          .formatted(shown(key(keys, row, Column::text)), table.name(), cause))));
    }
    return columns;
  }

  private synchronized void count(int[] partners, List<Column> keys, Block block) {
    for (int row = 0; row < partners.length && !isReported; row++) {
      if (partners[row] >= 0) {
        found.set(partners[row]);
        continue;
      }
      unmatchedRows++;
      int line = block.lines().applyAsInt(row);
      List<String> key = key(keys, row, Column::text);
      if (unmatchedKeys.size() < SHOWN || line < unmatchedKeys.lastKey()) {
        unmatchedKeys.put(line, key);
        if (unmatchedKeys.size() > SHOWN) {
          unmatchedKeys.pollLastEntry();
        }
      }
      if (nearMisses.isEmpty() || line < nearMisses.firstKey()) {
        noteNearMiss(line, key);
      }
    }
  }

  private void noteNearMiss(int line, List<String> key) {
    if (keysByLikeness.isEmpty()) {
      rowsByKey
          .keySet()
          .forEach(own -> keysByLikeness.put(own.stream().map(Codes::likeness).toList(), own));
    }
    List<String> like = keysByLikeness.get(key.stream().map(Codes::likeness).toList());
    if (like != null) {
      nearMisses.put(line, advice.onNearMiss(key, like));
    }
  }

  /**
   * Tells of the keys on either side that found no partner, and refuses a join in which none did.
   */
  synchronized void report(Consumer<String> warnings) {
    if (isReported) {
      return;
    }
    isReported = true;
    if (unmatchedRows > 0) {
      String message =
          "%s: %s no partner in %s: %s%s.%s"
              .formatted(
                  mainName,
                  found.isEmpty()
                      ? "every key has"
                      : unmatchedRows == 1
                          ? "the key of 1 row has"
                          : "the keys of " + unmatchedRows + " rows have",
                  table.name(),
                  unmatchedKeys.values().stream()
                      .map(JoinedTable::shown)
                      .distinct()
                      .collect(Collectors.joining(", ")),
                  unmatchedRows > SHOWN ? ", ..." : "",
                  likelyCause());
      if (found.isEmpty()) {
        throw new InputException(message);
      }
      warnings.accept(message);
    }
    List<Column> keys = Arrays.stream(keyColumns).mapToObj(table::at).toList();
    int[] unused = IntStream.range(0, table.rowCount()).filter(row -> !found.get(row)).toArray();
    if (unused.length > 0) {
      Warnings.inform(
          warnings,
          "%s: %s no partner in %s, and %s left out: %s%s."
              .formatted(
                  table.name(),
                  unused.length == 1 ? "1 row has" : unused.length + " rows have",
                  mainName,
                  unused.length == 1 ? "is" : "are",
                  Arrays.stream(unused)
                      .limit(SHOWN)
                      .mapToObj(row -> shown(key(keys, row, Column::text)))
                      .collect(Collectors.joining(", ")),
                  unused.length > SHOWN ? ", ..." : ""));
    }
  }

  private String likelyCause() {
    if (!nearMisses.isEmpty()) {
      return nearMisses.firstEntry().getValue();
    }
    return found.isEmpty()
        ? advice.onLabels(unmatchedKeys.firstEntry().getValue(), rowsByKey.keySet())
        : "";
  }

  void flushWarnings() {
    table.flushWarnings();
  }

  private static List<String> key(
      List<Column> columns, int row, BiFunction<Column, Integer, String> cell) {
    List<String> key = new ArrayList<>(columns.size());
    for (Column column : columns) {
      key.add(cell.apply(column, row));
    }
    return key;
  }

  private static String shown(List<String> key) {
    return Cells.quote(String.join("|", key));
  }
}
