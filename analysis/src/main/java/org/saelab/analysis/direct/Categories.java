package org.saelab.analysis.direct;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import org.saelab.analysis.design.CodeBook;
import org.saelab.tables.Batch;

/**
 * The levels of a variable whose proportions are wanted. Units carry a level's number until all are
 * known.
 */
final class Categories {
  private static final int MOST = 100;

  private final int column;
  private final CodeBook levels;

  /** Each level as a number, or NaN if it is a word. */
  private final DoubleArrayList values = new DoubleArrayList();

  Categories(int column) {
    this.column = column;
    levels = new CodeBook(new int[] {column});
  }

  /** Returns the number of a row's level. Rows come in the file's order. */
  int level(Batch batch, int row) {
    int level = levels.number(batch.text(row, column));
    if (level == values.size()) {
      if (!batch.isNumber(row, column)) {
        // TRUE and true are one value, but yes and Yes may be two levels or one.
        batch.codeOrBlank(row, column);
      }
      if (level == MOST) {
        throw batch.error(
            row,
            column,
            "the column has more than "
                + MOST
                + " levels, which is the limit for proportions. Group them with --derive");
      }
      values.add(batch.isNumber(row, column) ? batch.category(row, column) : Double.NaN);
    }
    return level;
  }

  /**
   * Tells whether the variable is logical, or has only 0 and 1. Then the share of 1 says it all.
   */
  boolean isLogical() {
    return values.doubleStream().allMatch(value -> value == 0 || value == 1);
  }

  /** Returns a logical variable's values, given its levels' numbers. */
  double[] values(double[] numbers) {
    return Arrays.stream(numbers).map(level -> values.getDouble((int) level)).toArray();
  }

  /** Returns the levels by their values if all are numbers, and else by their names. */
  int[] sorted() {
    int[] order = levels.sorted();
    if (values.doubleStream().noneMatch(Double::isNaN)) {
      IntArrays.stableSort(
          order,
          (first, second) -> Double.compare(values.getDouble(first), values.getDouble(second)));
    }
    return order;
  }

  List<String> names() {
    return levels.names();
  }
}
