package org.saelab.tables.stata;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.saelab.tables.cells.ReadContext;
import org.saelab.tables.source.BinaryInput;
import org.saelab.tables.source.StoredFile;

/** Reads the fields of a dta file, and the tags around them. */
final class StataInput extends BinaryInput {
  /** Whether the parts have tags around them, as they do from format 117 on. */
  boolean hasTags;

  StataInput(StoredFile file, ReadContext context) throws IOException {
    super(file, context, "dta");
  }

  long tagged(String tag, int length) throws IOException {
    expect("<" + tag + ">");
    long value = unsigned(length);
    expect("</" + tag + ">");
    return value;
  }

  /** Passes over tags, if the format has them. */
  void expect(String tags) throws IOException {
    require(!hasTags || accept(tags), tags + " is not where it should be");
  }

  /** Passes over a text if it comes next, and tells whether it did. */
  boolean accept(String text) throws IOException {
    long start = position();
    if (size - start >= text.length()
        && bytes(text.length()).equals(StandardCharsets.US_ASCII.encode(text))) {
      return true;
    }
    seek(start);
    return false;
  }
}
