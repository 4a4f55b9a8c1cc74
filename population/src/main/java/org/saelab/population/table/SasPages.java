package org.saelab.population.table;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Prepares a sas7bdat file for the library Parso. SAS ends each block of column names with 12 bytes
 * of padding, which the block's stated length leaves out. ReadStat, and so R's haven, states the
 * same length but fills those bytes with names, which Parso then cannot find. So the stated length
 * is raised to the block's own.
 */
final class SasPages {
  /** The fixed part of the header, which has the byte order and the lengths. */
  private static final int START = 288;

  private static final int MOST_PAGE_BYTES = 1 << 26;
  private static final long TEXT_SIGNATURE = -3;

  private SasPages() {}

  /**
   * Returns the file's bytes with its pages of metadata mended, or null if its stated sizes cannot
   * be right.
   */
  static @Nullable InputStream mended(InputStream in, long size) throws IOException {
    ByteBuffer start = ByteBuffer.wrap(in.readNBytes(START));
    start.order(start.get(37) == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int lengths = start.get(35) == '3' ? 200 : 196;
    int header = start.getInt(lengths);
    int pageLength = start.getInt(lengths + 4);
    if (Math.min(header, pageLength) < START
        || Math.max(header, pageLength) > MOST_PAGE_BYTES
        || header + pageLength > size) {
      return null;
    }
    ByteArrayOutputStream front = new ByteArrayOutputStream();
    front.writeBytes(start.array());
    front.writeBytes(in.readNBytes(header - START));
    boolean hasText = true;
    while (hasText && front.size() < MOST_PAGE_BYTES) {
      byte[] page = in.readNBytes(pageLength);
      hasText =
          page.length == pageLength
              && mend(
                  ByteBuffer.wrap(page).order(start.order()),
                  start.get(32) == '3' ? Long.BYTES : Integer.BYTES);
      front.writeBytes(page);
    }
    return new SequenceInputStream(new ByteArrayInputStream(front.toByteArray()), in);
  }

  /**
   * Mends a page, and tells whether it had a block of text. A page starts with a list of its
   * blocks.
   */
  private static boolean mend(ByteBuffer page, int word) {
    boolean hasText = false;
    int blocks = page.getShort(4 * word + 4);
    for (int block = 0; block < blocks; block++) {
      int pointer = 4 * word + 8 + block * 3 * word;
      int offset = (int) read(page, pointer, word);
      long length = read(page, pointer + word, word);
      // The library would ask for as much memory as a damaged length says.
      Objects.checkIndex((int) length, page.capacity());
      if (length > word + 2 && read(page, offset, word) == TEXT_SIGNATURE) {
        page.putShort(offset + word, (short) Math.min(Short.MAX_VALUE, length - word));
        hasText = true;
      }
    }
    return hasText;
  }

  private static long read(ByteBuffer page, int at, int word) {
    return word == Long.BYTES ? page.getLong(at) : page.getInt(at);
  }
}
