package org.saelab.tables.sas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.saelab.tables.source.BinaryInput;

/** What the subheaders of a sas7bdat file say of its rows and columns. */
final class SasDictionary {
  // The signatures that subheaders start with.
  private static final int ROW_SIZE = 0xf7f7f7f7;
  private static final int COLUMN_COUNT = 0xf6f6f6f6;
  private static final int COUNTS = 0xfffffc00;
  private static final int FORMAT = 0xfffffbfe;
  private static final int ATTRIBUTES = -4;
  private static final int TEXT = -3;
  private static final int NAMES = -1;

  /** A column and its place in a row. Its name is raw. */
  record Field(String name, String format, int offset, int length, boolean isNumber) {}

  /** A piece of one of the subheaders of text. */
  private record Reference(int text, int offset, int length) {
    static Reference at(ByteBuffer bytes, int at) {
      return new Reference(bytes.getChar(at), bytes.getChar(at + 2), bytes.getChar(at + 4));
    }
  }

  private record Place(long offset, int length, boolean isNumber) {}

  int rowLength;

  /** The number of rows, with those that are marked as deleted. */
  long rows;

  long deletedRows;

  // The first page that has rows, and the number of its subheaders that come before them.
  long firstPage = -1;
  int firstSubheader;

  private final BinaryInput in;
  private final SasPages pages;
  private final int word;
  private final List<ByteBuffer> texts = new ArrayList<>();
  private final List<Reference> names = new ArrayList<>();
  private final List<Reference> formats = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();
  private long columns = -1;

  /** Reads the pages before the rows, and the amendments after them. */
  SasDictionary(BinaryInput in, SasPages pages) throws IOException {
    this.in = in;
    this.pages = pages;
    word = pages.word;
    for (long number = 0; number < pages.count; number++) {
      int kind = pages.kind(number);
      boolean describes = kind == SasPages.SUBHEADERS || kind == SasPages.MIXED;
      if (kind == SasPages.AMENDMENTS || (describes && firstPage < 0)) {
        readPage(number);
      }
      if (firstPage < 0 && (kind == SasPages.ROWS || kind == SasPages.MIXED)) {
        firstPage = number;
        firstSubheader = Integer.MAX_VALUE;
      }
    }
    in.require(columns >= 0, "it does not say how many columns it has");
    if (columns == 0) {
      throw in.context.refusal("the sas7bdat has no columns");
    }
    in.require(isComplete(), "it does not describe each of its " + columns + " columns");
    in.require(deletedRows >= 0 && deletedRows <= rows, "its number of rows is impossible");
  }

  List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    long total = 0;
    for (int column = 0; column < columns; column++) {
      Place place = places.get(column);
      total += place.length;
      in.require(
          place.offset >= 0
              && place.length >= (place.isNumber ? 2 : 0)
              && place.length <= (place.isNumber ? Double.BYTES : rowLength)
              && place.offset <= rowLength - place.length
              && total <= rowLength,
          "column " + (column + 1) + " lies outside its row");
      fields.add(
          new Field(
              raw(names.get(column)),
              column < formats.size() ? raw(formats.get(column)) : "",
              (int) place.offset,
              place.length,
              place.isNumber));
    }
    return fields;
  }

  /** Tells whether rows are compressed as COMPRESS=BINARY does it, which the first text says. */
  boolean isBinaryCompressed() {
    return raw(new Reference(0, 12, 8)).equals("SASYZCR2");
  }

  /** In a compressed file, a row that would not shrink is stored as it is. */
  boolean fitsRow(SasPages.Subheader subheader) {
    return subheader.isCompressed()
        || (subheader.mayBeRow() && subheader.bytes().limit() == rowLength);
  }

  private boolean isComplete() {
    return rowLength > 0 && names.size() == columns && places.size() == columns;
  }

  private void readPage(long number) throws IOException {
    List<SasPages.Subheader> subheaders = pages.subheaders(pages.read(number));
    for (int index = 0; index < subheaders.size(); index++) {
      SasPages.Subheader subheader = subheaders.get(index);
      // A row may happen to start like a signature.
      boolean rowsMayStart = firstPage < 0 && fitsRow(subheader);
      boolean isRow =
          subheader.isCompressed()
              || (rowsMayStart && isComplete() && formats.size() == columns)
              || !read(subheader.bytes());
      if (isRow && rowsMayStart) {
        firstPage = number;
        firstSubheader = index;
        return;
      }
    }
  }

  /** Takes in a subheader, and tells whether it has a signature. */
  private boolean read(ByteBuffer bytes) {
    int signature = bytes.limit() < word ? 0 : bytes.getInt(0);
    if (in.order() == ByteOrder.BIG_ENDIAN && bytes.limit() >= word && signature >= -1) {
      signature = (int) pages.word(bytes, 0);
    }
    // A list starts 8 bytes after the signature, and ends this far from the subheader's end.
    int listEnd = bytes.limit() - word - 4;
    switch (signature) {
      case ROW_SIZE -> {
        long length = pages.word(bytes, 5 * word);
        in.require(length >= 0 && length <= in.size, "its rows have an impossible length");
        rowLength = (int) Math.min(length, Integer.MAX_VALUE);
        rows = pages.word(bytes, 6 * word);
        deletedRows = pages.word(bytes, 7 * word);
      }
      case COLUMN_COUNT -> columns = pages.word(bytes, word);
      case TEXT -> texts.add(bytes);
      case FORMAT -> formats.add(Reference.at(bytes, 3 * word + 22));
      case NAMES -> {
        for (int at = word + 8; at + 8 <= listEnd; at += 8) {
          names.add(Reference.at(bytes, at));
        }
      }
      case ATTRIBUTES -> {
        for (int at = word + 8; at + word + 8 <= listEnd; at += word + 8) {
          boolean isNumber = bytes.get(at + word + 6) == 1;
          places.add(new Place(pages.word(bytes, at), bytes.getInt(at + word), isNumber));
        }
      }
      default -> {
        return signature == COUNTS || (signature < 0 && signature >= -8);
      }
    }
    return true;
  }

  private String raw(Reference reference) {
    return reference.length == 0
        ? ""
        : BinaryInput.raw(texts.get(reference.text), word + reference.offset, reference.length);
  }
}
