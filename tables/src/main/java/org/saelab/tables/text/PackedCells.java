package org.saelab.tables.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import it.unimi.dsi.fastutil.chars.CharArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.saelab.tables.cells.Cells;

/** A list of cells that makes no string until one is asked for. */
final class PackedCells {
  /** Any whole number of so many digits fits an int. */
  private static final int MOST_DIGITS = 9;

  private static final long EACH_LANE = 0x0001_0001_0001_0001L;
  private static final long ABOVE_FIFTEEN = 0xFFF0_FFF0_FFF0_FFF0L;
  private static final long PLACE_VALUES = (1000L << 48) | (100L << 32) | (10L << 16) | 1;

  private static final int LONGEST_NUMBER = 40;

  /**
   * Most cells of a survey are plain whole numbers, which are kept as themselves. Any other is −k
   * for the k-th text, which lies in {@link #texts} from ends[k − 1] to ends[k].
   */
  private int[] cells;

  private int count;

  private final CharArrayList texts = new CharArrayList();
  private final IntArrayList ends = IntArrayList.of(0);

  PackedCells(int capacity) {
    cells = new int[capacity];
  }

  /** Returns the int that stands for a cell, and keeps its text if it needs one. */
  int pack(char[] chars, int from, int length) {
    int value =
        length > 0 && length <= 4 && from + 4 <= chars.length
            ? shortWholeNumber(chars, from, length)
            : wholeNumber(chars, from, length);
    return value >= 0 ? value : addText(chars, from, length);
  }

  void addAll(int[] packed) {
    cells = IntArrays.grow(cells, count + packed.length);
    System.arraycopy(packed, 0, cells, count, packed.length);
    count += packed.length;
  }

  String text(int place) {
    int cell = cells[place];
    return cell >= 0
        ? Integer.toString(cell)
        : Cells.trim(new String(texts.elements(), start(cell), ends.getInt(-cell) - start(cell)));
  }

  /** Returns a number that is plainly written with a decimal mark, or else NaN. */
  double plain(int place, char mark) {
    int cell = cells[place];
    return cell >= 0 ? cell : plainNumber(texts.elements(), start(cell), ends.getInt(-cell), mark);
  }

  private int start(int cell) {
    return ends.getInt(-cell - 1);
  }

  private int addText(char[] chars, int from, int length) {
    texts.addElements(texts.size(), chars, from, length);
    ends.add(texts.size());
    return 1 - ends.size();
  }

  /** Returns −1 unless the cell is only digits, without the leading zeros that a code may have. */
  private static int wholeNumber(char[] chars, int from, int length) {
    if (length == 0 || length > MOST_DIGITS || (chars[from] == '0' && length > 1)) {
      return -1;
    }

    int value = 0;
    int at = from;
    do {
      if (!isDigit(chars[at])) {
        return -1;
      }
      value = 10 * value + chars[at] - '0';
    } while (++at != from + length);
    return value;
  }

  /**
   * Does the same for up to four characters without a loop, whose varying length the processor
   * would mispredict. Each character is a 16-bit lane of a long, with the last in the highest.
   */
  private static int shortWholeNumber(char[] chars, int from, int length) {
    long lanes =
        chars[from]
            | ((long) chars[from + 1] << 16)
            | ((long) chars[from + 2] << 32)
            | ((long) chars[from + 3] << 48);
    long digits = (lanes ^ ('0' * EACH_LANE)) << (16 * (4 - length));
    if (((digits | (digits + 6 * EACH_LANE)) & ABOVE_FIFTEEN) != 0
        || (chars[from] == '0' && length > 1)) {
      return -1;
    }
    return (int) ((digits * PLACE_VALUES) >>> 48);
  }

  /** Reads digits with perhaps a minus, a decimal mark and an exponent. Anything else is NaN. */
  private static double plainNumber(char[] chars, int from, int to, char mark) {
    int start = from;
    while (start < to && chars[start] == ' ') {
      start++;
    }
    start += start < to && chars[start] == '-' ? 1 : 0;
    int point = afterDigits(chars, start, to);
    int end = point < to && chars[point] == mark ? afterDigits(chars, point + 1, to) : point;
    if (point == start || !isExponent(chars, end, to) || to - from > LONGEST_NUMBER) {
      return Double.NaN;
    }
    double value =
        mark == ','
            ? JavaDoubleParser.parseDouble(new String(chars, from, to - from).replace(',', '.'))
            : JavaDoubleParser.parseDouble(chars, from, to - from);
    return Double.isInfinite(value) ? Double.NaN : value;
  }

  /** Tells whether the rest of a cell is an exponent, or nothing. */
  private static boolean isExponent(char[] chars, int at, int to) {
    int digits = at + 1 < to && (chars[at + 1] == '-' || chars[at + 1] == '+') ? at + 2 : at + 1;
    return at == to
        || ((chars[at] == 'e' || chars[at] == 'E')
            && digits < to
            && afterDigits(chars, digits, to) == to);
  }

  private static int afterDigits(char[] chars, int from, int to) {
    int at = from;
    while (at < to && isDigit(chars[at])) {
      at++;
    }
    return at;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
