package org.saelab.studies.jobs;
import java.util.ArrayList;
import java.util.Arrays;
import org.saelab.population.table.Batch;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import org.saelab.population.table.Table;
import org.saelab.estimators.internal.survey.Units;

/** Numbers the combinations of some columns' codes, in the order in which they appear. */
final class CodeBook {
  /** Parts the codes within a key. No table's cell holds it. */
  private static final String BETWEEN = "\0";

  private final int[] columns;
  private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();
  private final List<String> keys = new ArrayList<>();

  CodeBook(int[] columns) {
    this.columns = columns;
    numbers.defaultReturnValue(Units.NONE);
  }

  /** Finds the columns of a list with commas. A header that itself has a comma wins. */
  static int[] columns(Table table, @Nullable String list) {
    return list == null ? new int[0] : table.find(list) >= 0 ? new int[] {table.column(list)} : columns(table, List.of(list.split(",", -1)));
  }

  static int[] columns(Table table, List<String> headers) {
    return headers.stream().mapToInt(table::column).toArray();
  }

  int[] columns() {
    return columns;
  }

  /** Returns a row's codes as one key, or null if one of them is blank. Any thread may call it. */
  @Nullable String key(Batch batch, int row) {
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
  int blankColumn(Batch batch, int row) {
    return Arrays.stream(columns).filter(column -> batch.text(row, column).isEmpty()).findFirst().orElseThrow();
  }

  int number(String key) {
    int number = numbers.getInt(key);
    if (number == Units.NONE) {
      number = keys.size();
      numbers.put(key, number);
      keys.add(key);
    }
    return number;
  }

  int size() {
    return keys.size();
  }

  /** Returns a combination's codes with | between them, or "all" if there is no column. */
  String name(int number) {
    return columns.length == 0 ? "all" : keys.get(number).replace(BETWEEN, "|");
  }

  List<String> names() {
    return IntStream.range(0, size()).mapToObj(this::name).toList();
  }

  /** Returns a combination's code in one of the columns. */
  String code(int number, int position) {
    return keys.get(number).split(BETWEEN, -1)[position];
  }

  /** Returns the numbers in the order of their names. */
  int[] sorted() {
    List<String> names = names();
    int[] order = IntStream.range(0, size()).toArray();
    IntArrays.stableSort(order, (first, second) -> names.get(first).compareTo(names.get(second)));
    return order;
  }
}
