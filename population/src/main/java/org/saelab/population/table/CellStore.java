package org.saelab.population.table;

import java.util.Arrays;

/** The cells of a table in one run of characters, which spares an object for each. */
final class CellStore {
  private final int width;
  private final StringBuilder characters = new StringBuilder();
  private int[] offsets = new int[1024];
  private int[] lines = new int[128];
  private int cellCount;
  private int rowCount;

  CellStore(int width) {
    this.width = width;
  }

  /** Adds a row, cut or padded to the table's width, with its line in the file. */
  void add(String[] cells, int line) {
    if (cellCount + width >= offsets.length) {
      offsets = Arrays.copyOf(offsets, 2 * (cellCount + width));
    }
    if (rowCount == lines.length) {
      lines = Arrays.copyOf(lines, 2 * rowCount);
    }
    for (int column = 0; column < width; column++) {
      if (column < cells.length) {
        characters.append(cells[column]);
      }
      offsets[++cellCount] = characters.length();
    }
    lines[rowCount++] = line;
  }

  int rowCount() {
    return rowCount;
  }

  int line(int row) {
    return lines[row];
  }

  String text(int row, int column) {
    int cell = row * width + column;
    return characters.substring(offsets[cell], offsets[cell + 1]);
  }

  /**
   * Returns the value of a cell of 1 to 15 digits, or else −1. If a decimal point is allowed it may
   * have one. A double holds the digits and the power of ten exactly, so their quotient is
   * correctly rounded.
   */
  double digits(int row, int column, boolean withPoint) {
    int from = offsets[row * width + column];
    int to = offsets[row * width + column + 1];
    if (from == to || to - from > 15) {
      return -1;
    }
    long value = 0;
    long power = 0;
    for (int i = from; i < to; i++) {
      int digit = characters.charAt(i) - '0';
      if (digit >= 0 && digit <= 9) {
        value = 10 * value + digit;
        power *= 10;
      } else if (withPoint && digit == '.' - '0' && power == 0 && i > from) {
        power = 1;
      } else {
        return -1;
      }
    }
    return (double) value / Math.max(1, power);
  }
}
