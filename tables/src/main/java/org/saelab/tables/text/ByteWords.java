package org.saelab.tables.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at eight bytes of text at a time, as one little-endian long. A set bit 7 marks a byte. */
final class ByteWords {
  /** The room that a buffer needs after its text. */
  static final int PADDING = 16;

  static final long ONES = 0x0101010101010101L;
  static final long MARKS = 0x8080808080808080L;

  private static final long LOW_BITS = 0x7f * ONES;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private ByteWords() {}

  static long at(byte[] bytes, int index) {
    return (long) WORDS.get(bytes, index);
  }

  /** Marks the bytes that equal the byte which a pattern repeats. */
  static long equal(long word, long pattern) {
    long difference = word ^ pattern;
    return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
  }

  /** Marks the bytes up to the quotation mark, among which are the line ends. */
  static long special(long word) {
    return ~(((word & LOW_BITS) + (0x7f - '"') * ONES) | word) & MARKS;
  }

  /** Returns the place of the first marked byte. */
  static int first(long marks) {
    return Long.numberOfTrailingZeros(marks) >>> 3;
  }
}
