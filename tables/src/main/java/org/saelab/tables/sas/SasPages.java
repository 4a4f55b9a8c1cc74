package org.saelab.tables.sas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.saelab.tables.source.BinaryInput;

/**
 * The pages of a sas7bdat file. A page starts with a list of its subheaders, which describe the
 * table or hold one compressed row each. Plain rows follow the list.
 */
final class SasPages {
  // The kinds of page. Any other holds an index, or nothing.
  static final int SUBHEADERS = 0;
  static final int ROWS = 1;
  static final int MIXED = 2;
  static final int AMENDMENTS = 4;

  /** The fixed part of the header, which has the byte order and the lengths. */
  private static final int START = 288;

  private static final int MOST_PAGE_BYTES = 1 << 26;

  /**
   * A part of a page.
   *
   * @param mayBeRow whether it is of the type that rows have
   */
  record Subheader(ByteBuffer bytes, boolean isCompressed, boolean mayBeRow) {}

  /** The bytes in an offset or a count: 4 or 8. */
  final int word;

  final int encoding;
  final long count;

  private final BinaryInput in;
  private final int headerLength;
  private final int pageLength;

  /** Stat/Transfer, which gives itself away by its release, may not align a mixed page's rows. */
  private final boolean mayBeUnaligned;

  SasPages(BinaryInput in) throws IOException {
    this.in = in;
    ByteBuffer start = in.bytes(START);
    in.setBigEndian(start.get(37) != 1);
    start.order(in.order());
    word = start.get(32) == '3' ? Long.BYTES : Integer.BYTES;
    encoding = start.get(70) & 0xff;
    int lengths = start.get(35) == '3' ? 200 : 196;
    headerLength = start.getInt(lengths);
    pageLength = start.getInt(lengths + 4);
    count = word(start, lengths + 8);
    mayBeUnaligned = BinaryInput.raw(start, lengths + 16 + word, 8).matches("[89]\\.0000M0");
    in.require(
        Math.min(headerLength, pageLength) >= START && pageLength <= MOST_PAGE_BYTES && count > 0,
        "its header has impossible lengths");
    in.require(
        count <= (in.size - headerLength) / pageLength,
        "it ends before the last of its " + count + " pages");
  }

  long word(ByteBuffer bytes, int at) {
    return BinaryInput.unsigned(bytes, at, word);
  }

  /** Returns the kind of a page, without reading all of it. */
  int kind(long number) throws IOException {
    in.seek(headerLength + number * pageLength + 4L * word);
    long type = in.unsigned(2);
    return (type & 0x8000) != 0 ? -1 : (int) (type >> 8 & 0xf);
  }

  ByteBuffer read(long number) throws IOException {
    in.seek(headerLength + number * pageLength);
    return in.bytes(pageLength);
  }

  /** Returns a page's subheaders, without those that are deleted or continued elsewhere. */
  List<Subheader> subheaders(ByteBuffer page) {
    List<Subheader> subheaders = new ArrayList<>();
    for (int pointer = 4 * word + 8; pointer < listEnd(page); pointer += 3 * word) {
      long offset = word(page, pointer);
      long length = word(page, pointer + word);
      int flags = page.get(pointer + 2 * word);
      if (length != 0 && (flags & 1) == 0) {
        in.require(
            offset > 0 && length > 0 && length <= pageLength - offset,
            "a part of a page lies outside it");
        subheaders.add(
            new Subheader(
                page.slice((int) offset, (int) length).order(in.order()),
                (flags & 4) != 0,
                page.get(pointer + 2 * word + 1) == 1));
      }
    }
    return subheaders;
  }

  /** Returns the number of plain rows that a page has, the deleted ones too. */
  int rowCount(ByteBuffer page) {
    return page.getChar(4 * word + 2) - page.getChar(4 * word + 4);
  }

  /** Returns where a page's plain rows start. */
  int rowStart(ByteBuffer page) {
    int end = listEnd(page);
    boolean isPadded =
        end % 8 == 4
            && (!mayBeUnaligned || page.getInt(end) == 0 || page.getInt(end) == 0x20202020);
    return isPadded ? end + 4 : end;
  }

  /** A page with deleted rows has a bit for each row, some way past the last. */
  boolean isDeleted(ByteBuffer page, int row, int rowLength) {
    if ((page.getShort(4 * word) & 0x80) == 0) {
      return false;
    }
    int bits = rowStart(page) + rowCount(page) * rowLength + (int) word(page, 3 * word);
    return (page.get(bits + row / 8) & 0x80 >> row % 8) != 0;
  }

  private int listEnd(ByteBuffer page) {
    return 4 * word + 8 + 3 * word * page.getChar(4 * word + 4);
  }
}
