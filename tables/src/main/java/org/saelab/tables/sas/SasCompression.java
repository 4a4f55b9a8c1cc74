package org.saelab.tables.sas;

import java.nio.BufferOverflowException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/**
 * Unpacks the compressed rows of a sas7bdat file. In both methods a command's high four bits say
 * what to do, and its low four bits are part of a length.
 */
public final class SasCompression {
  /** The bytes that have commands of their own for their runs. */
  private static final byte[] FILLERS = {'@', ' ', 0};

  private SasCompression() {}

  /** Unpacks a row, and tells whether it had just the length of the buffer. */
  public static boolean unpack(ByteBuffer packed, ByteBuffer row, boolean isBinary) {
    try {
      while (packed.hasRemaining()) {
        if (isBinary) {
          unpackRossGroup(packed, row);
        } else if (!unpackRun(packed, row)) {
          return false;
        }
      }
      return !row.hasRemaining();
    } catch (BufferUnderflowException | BufferOverflowException | IndexOutOfBoundsException e) {
      return false;
    }
  }

  /** Follows a command of COMPRESS=CHAR, which codes run lengths, and tells whether it is known. */
  private static boolean unpackRun(ByteBuffer packed, ByteBuffer row) {
    int control = next(packed);
    int command = control >> 4;
    int low = control & 0xf;
    switch (command) {
      case 0, 1 -> copy(packed, row, 64 + 256 * control + next(packed));
      case 2 -> copy(packed, row, 96 + low);
      case 4 -> repeat(row, 18 + 256 * low + next(packed), packed.get());
      case 5, 6, 7 -> repeat(row, 17 + 256 * low + next(packed), FILLERS[command - 5]);
      case 8, 9, 10, 11 -> copy(packed, row, 1 + control - 0x80);
      case 12 -> repeat(row, 3 + low, packed.get());
      case 13, 14, 15 -> repeat(row, 2 + low, FILLERS[command - 13]);
      default -> {
        return false;
      }
    }
    return true;
  }

  /**
   * Follows a group of COMPRESS=BINARY, which is Ross Data Compression. Its first 16 bits say which
   * of its items are commands, and which are plain bytes.
   */
  private static void unpackRossGroup(ByteBuffer packed, ByteBuffer row) {
    int commands = next(packed) << 8 | next(packed);
    for (int bit = 0x8000; bit != 0 && packed.hasRemaining(); bit >>= 1) {
      if ((commands & bit) == 0) {
        row.put(packed.get());
        continue;
      }
      int control = next(packed);
      int low = control & 0xf;
      switch (control >> 4) {
        case 0 -> repeat(row, 3 + low, packed.get());
        case 1 -> repeat(row, 19 + low + 16 * next(packed), packed.get());
        case 2 -> copyBack(row, 3 + low + 16 * next(packed), 16 + next(packed));
        default -> copyBack(row, 3 + low + 16 * next(packed), control >> 4);
      }
    }
  }

  private static int next(ByteBuffer packed) {
    return packed.get() & 0xff;
  }

  private static void copy(ByteBuffer packed, ByteBuffer row, int length) {
    for (int i = 0; i < length; i++) {
      row.put(packed.get());
    }
  }

  private static void repeat(ByteBuffer row, int length, byte value) {
    for (int i = 0; i < length; i++) {
      row.put(value);
    }
  }

  private static void copyBack(ByteBuffer row, int distance, int length) {
    for (int i = 0; i < length; i++) {
      row.put(row.get(row.position() - distance));
    }
  }
}
