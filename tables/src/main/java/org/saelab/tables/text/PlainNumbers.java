package org.saelab.tables.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;

/**
 * Reads numbers straight from bytes, if they are written in the plainest way. The rest give NaN.
 */
final class PlainNumbers {
  private static final double[] POWERS = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7};
  private static final int LONGEST = 40;

  private PlainNumbers() {}

  /** Reads a cell, which has padding after it, with a decimal mark that may be unknown. */
  static double of(byte[] bytes, int from, int to, char mark) {
    int length = to - from;
    if (length > 0 && length <= Long.BYTES) {
      // The digits' values, with the last in the top byte and zeros before the first.
      long digits =
          (ByteWords.at(bytes, from) ^ ('0' * ByteWords.ONES)) << (Long.SIZE - Byte.SIZE * length);
      long others = ((digits + 0x76 * ByteWords.ONES) | digits) & ByteWords.MARKS;
      if (others == 0) {
        return whole(digits);
      }
      int decimals = Long.numberOfLeadingZeros(others) >>> 3;
      if (Long.bitCount(others) == 1 && bytes[to - 1 - decimals] == mark && length > 1) {
        long before = (others >>> 7) - 1;
        // Both are exact in a double, so their quotient is correctly rounded.
        return whole((digits & (~before << 8)) | ((digits & before) << 8)) / POWERS[decimals];
      }
    }
    return ofLonger(bytes, from, to, mark);
  }

  /** Joins digits into pairs, pairs into fours, and those into one number. */
  private static double whole(long digits) {
    long pairs = ((digits * (10 * 0x100 + 1)) >>> 8) & 0x00ff00ff00ff00ffL;
    long fours = ((pairs * (100 * 0x10000 + 1)) >>> 16) & 0x0000ffff0000ffffL;
    return (int) ((fours * (10_000 * 0x100000000L + 1)) >>> 32);
  }

  private static double ofLonger(byte[] bytes, int from, int to, char mark) {
    if (to - from > LONGEST || to == from) {
      return Double.NaN;
    }
    if (to - from > 2 && bytes[from] == '"' && bytes[to - 1] == '"') {
      return bytes[from + 1] == '"' ? Double.NaN : of(bytes, from + 1, to - 1, mark);
    }
    if (bytes[from] == ' ') {
      return of(bytes, from + 1, to, mark);
    }
    int start = bytes[from] == '-' ? from + 1 : from;
    int point = afterDigits(bytes, start, to);
    boolean hasMark = point < to && bytes[point] == mark;
    int end = hasMark ? afterDigits(bytes, point + 1, to) : point;
    if (point == start || !isExponent(bytes, end, to)) {
      return Double.NaN;
    }
    byte[] number = Arrays.copyOfRange(bytes, from, to);
    if (hasMark) {
      number[point - from] = '.';
    }
    double value = JavaDoubleParser.parseDouble(number);
    return Double.isInfinite(value) ? Double.NaN : value;
  }

  /** Tells whether the rest of a cell is nothing, or an exponent. */
  private static boolean isExponent(byte[] bytes, int at, int to) {
    if (at == to) {
      return true;
    }
    int digits = bytes[at + 1] == '-' || bytes[at + 1] == '+' ? at + 2 : at + 1;
    return (bytes[at] == 'e' || bytes[at] == 'E')
        && digits < to
        && afterDigits(bytes, digits, to) == to;
  }

  private static int afterDigits(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
      at++;
    }
    return at;
  }
}
