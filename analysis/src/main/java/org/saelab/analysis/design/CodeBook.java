package org.saelab.analysis.design;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.survey.Units;
import org.saelab.tables.Batch;
import org.saelab.tables.Table;

/** Numbers the combinations of some columns' codes, in the order in which they appear. */
public final class CodeBook {
  /** Parts the codes within a key. No table's cell holds it. */
  private static final String BETWEEN = "\0";

  private final int[] columns;
  private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();
  private final List<String> keys = new ArrayList<>();

  public CodeBook(int[] columns) {
    this.columns = columns;
    numbers.defaultReturnValue(Units.NONE);
  }

  /** Finds the columns of a list with commas. A header that itself has a comma wins. */
  public static int[] columns(Table table, @Nullable String list) {
    return list == null
        ? new int[0]
        : table.find(list) >= 0
            ? new int[] {table.column(list)}
            : columns(table, List.of(list.split(",", -1)));
  }

  public static int[] columns(Table table, List<String> headers) {
    return headers.stream().mapToInt(table::column).toArray();
  }

  public int[] columns() {
    return columns;
  }

  /** Returns a row's codes as one key, or null if one of them is blank. Any thread may call it. */
  public @Nullable String key(Batch batch, int row) {
    String key = "";
    for (int i = 0; i < columns.length; i++) {
      String code = batch.text(row, columns[i]);
      if (code.isEmpty()) {
        return null;
      }
      key = i == 0 ? code : key + BETWEEN + code;
    }
    return key;
  }

  /** Returns the first column that is blank in a row which has no key. */
  public int blankColumn(Batch batch, int row) {
    return Arrays.stream(columns)
        .filter(column -> batch.text(row, column).isEmpty())
        .findFirst()
        .orElseThrow();
  }

  /** Returns the number of a row's key. A new key is refused if it is another in all but case. */
  public int number(String key, Batch batch, int row) {
    int known = size();
    int number = number(key);
    for (int i = 0; number == known && i < columns.length; i++) {
      batch.codeOrBlank(row, columns[i]);
    }
    return number;
  }

  public int number(String key) {
    int number = numbers.getInt(key);
    if (number == Units.NONE) {
      number = keys.size();
      numbers.put(key, number);
      keys.add(key);
    }
    return number;
  }

  public int size() {
    return keys.size();
  }

  /** Returns a combination's codes with | between them, or "all" if there is no column. */
  public String name(int number) {
    return columns.length == 0 ? "all" : keys.get(number).replace(BETWEEN, "|");
  }

  public List<String> names() {
    return IntStream.range(0, size()).mapToObj(this::name).toList();
  }

  /** Returns a combination's code in one of the columns. */
  public String code(int number, int position) {
    return keys.get(number).split(BETWEEN, -1)[position];
  }

  /** Returns the numbers in the order of their names. */
  public int[] sorted() {
    List<String> names = names();
    int[] order = IntStream.range(0, size()).toArray();
    IntArrays.stableSort(order, (first, second) -> names.get(first).compareTo(names.get(second)));
    return order;
  }
}
