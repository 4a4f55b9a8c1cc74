package org.saelab.tables.sas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.source.BinaryInput;
import org.saelab.tables.source.RecordSource;

/** The rows of a sas7bdat file, without those that are marked as deleted. */
final class SasRecords implements RecordSource.Records {
  private final BinaryInput in;
  private final SasPages pages;
  private final SasDictionary dictionary;
  private final ByteBuffer unpacked;
  private final boolean isBinaryCompressed;

  /** The rows that the present page has left. */
  private final Queue<SasPages.Subheader> waiting = new ArrayDeque<>();

  private long nextPage;
  private long given;

  SasRecords(BinaryInput in, SasPages pages, SasDictionary dictionary) {
    this.in = in;
    this.pages = pages;
    this.dictionary = dictionary;
    unpacked = ByteBuffer.allocate(dictionary.rowLength).order(in.order());
    isBinaryCompressed = dictionary.isBinaryCompressed();
    nextPage = dictionary.firstPage < 0 ? pages.count : dictionary.firstPage;
  }

  @Override
  public @Nullable ByteBuffer next() throws IOException {
    long expected = dictionary.rows - dictionary.deletedRows;
    while (waiting.isEmpty() && nextPage < pages.count) {
      readPage(nextPage++);
    }
    SasPages.Subheader row = waiting.poll();
    if (row == null ? given < expected : given == expected) {
      throw in.damaged(
          "it declares %s rows, and has %s".formatted(expected, row == null ? given : "more"));
    }
    if (row == null) {
      return null;
    }
    given++;
    if (!row.isCompressed()) {
      return row.bytes();
    }
    if (!SasCompression.unpack(row.bytes(), unpacked.clear(), isBinaryCompressed)) {
      throw in.damaged("row " + given + " cannot be unpacked");
    }
    return unpacked;
  }

  private void readPage(long number) throws IOException {
    int kind = pages.kind(number);
    if (kind != SasPages.SUBHEADERS && kind != SasPages.MIXED && kind != SasPages.ROWS) {
      return;
    }
    ByteBuffer page = pages.read(number);
    if (kind != SasPages.ROWS) {
      pages.subheaders(page).stream()
          .skip(number == dictionary.firstPage ? dictionary.firstSubheader : 0)
          .filter(dictionary::fitsRow)
          .forEach(waiting::add);
    }
    int length = dictionary.rowLength;
    for (int row = 0; kind != SasPages.SUBHEADERS && row < pages.rowCount(page); row++) {
      ByteBuffer bytes = page.slice(pages.rowStart(page) + row * length, length).order(in.order());
      if (!pages.isDeleted(page, row, length)) {
        waiting.add(new SasPages.Subheader(bytes, /* isCompressed= */ false, /* mayBeRow= */ true));
      }
    }
  }
}
