package org.saelab.tables.column;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.cells.Symbol;
import org.saelab.tables.source.StoredCells;
import org.saelab.tables.text.TextBlock;

/**
 * Reads many columns of a block row by row. Plain numbers in delimited text are taken straight from
 * its bytes in one tight loop, and every other cell from its column.
 */
public final class NumberRows implements IntFunction<double[]> {
  private final Column[] columns;
  private final @Nullable TextBlock text;

  /** Each column's place in the text, and its decimal mark as far as that is known. */
  private final int[] places;

  private final char[] marks;

  public NumberRows(Column[] columns) {
    this.columns = columns;
    places = new int[columns.length];
    marks = new char[columns.length];
    Arrays.fill(marks, StoredCells.NO_MARK);
    TextBlock shared = null;
    for (int i = 0; i < columns.length; i++) {
      if (columns[i] instanceof FileColumn own
          && own.cells() instanceof TextBlock.TextCells cells) {
        shared = cells.block();
        places[i] = cells.column();
      } else {
        shared = null;
        break;
      }
    }
    text = shared;
  }

  @Override
  public double[] apply(int row) {
    double[] values = new double[columns.length];
    if (text != null && text.readPlain(row, places, marks, values)) {
      return values;
    }
    for (int i = 0; i < values.length; i++) {
      if (text == null || !(values[i] > Symbol.HIGHEST_CODE)) {
        values[i] = columns[i].number(row);
        marks[i] = columns[i] instanceof FileColumn own ? own.mark() : StoredCells.NO_MARK;
      }
    }
    return values;
  }
}
