package org.saelab.tables.source;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.Floats;

/**
 * Cells that a format's library hands over one by one, kept as primitives where they are numbers.
 */
public class ValueCells implements StoredCells {
  private double[] numbers = new double[0];

  /** Null for a number that shows as itself, and for a blank. Both arrays end at their last use. */
  private @Nullable String[] texts = new String[0];

  private Map<Integer, String> faults = new HashMap<>();
  private @Nullable String faultOfAll;
  private boolean isSingle;

  public void number(int row, double value) {
    if (Double.isInfinite(value)) {
      fault(row, "the number is infinite");
      return;
    }
    if (row >= numbers.length) {
      int filled = numbers.length;
      numbers = Arrays.copyOf(numbers, row + row / 2 + 16);
      Arrays.fill(numbers, filled, numbers.length, Double.NaN);
    }
    numbers[row] = value;
  }

  /** Sets a number of a column in single precision. */
  public void single(int row, float value) {
    isSingle = true;
    number(row, Floats.decimal(value));
  }

  /** Sets a cell of text, or what a number shows. */
  public void text(int row, String value) {
    if (row >= texts.length) {
      texts = Arrays.copyOf(texts, row + row / 2 + 16);
    }
    texts[row] = Cells.trim(value);
  }

  @Override
  public String text(int row) {
    String text = row < texts.length ? texts[row] : null;
    if (text != null) {
      return text;
    }
    return Cells.shown(plain(row, NO_MARK));
  }

  @Override
  public double plain(int row, char mark) {
    return row < numbers.length ? numbers[row] : Double.NaN;
  }

  public void fault(int row, String cause) {
    faults.put(row, cause);
  }

  @Override
  public @Nullable String fault(int row) {
    return faults.isEmpty() ? faultOfAll : faults.get(row);
  }

  @Override
  public boolean isFloat() {
    return isSingle;
  }

  public void faultAll(String cause) {
    faultOfAll = cause;
  }

  /** Makes a cell a copy of another. */
  public void copy(int row, ValueCells source, int sourceRow) {
    String fault = source.fault(sourceRow);
    number(row, source.plain(sourceRow, NO_MARK));
    text(row, source.text(sourceRow));
    if (fault == null) {
      faults.remove(row);
    } else {
      fault(row, fault);
    }
  }

  /** Takes away the rows above a table's first. */
  public void dropFirst(int rows) {
    numbers = Arrays.copyOfRange(numbers, Math.min(rows, numbers.length), numbers.length);
    texts = Arrays.copyOfRange(texts, Math.min(rows, texts.length), texts.length);
    Map<Integer, String> moved = new HashMap<>();
    faults.forEach((row, cause) -> moved.put(row - rows, cause));
    faults = moved;
  }
}
