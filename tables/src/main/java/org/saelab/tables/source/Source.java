package org.saelab.tables.source;

import java.io.Closeable;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A table file in one of the formats, open to be read from top to bottom. */
public interface Source extends Closeable {

  List<String> headers();

  /**
   * Reads the next block, or returns null at the end. The work that is left to the supplier may go
   * to any thread.
   *
   * @param wanted the columns that will be looked at
   */
  @Nullable Supplier<Block> next(BitSet wanted) throws IOException;

  /** Returns the character between cells. In a binary file text follows the rules of a comma. */
  default char separator() {
    return ',';
  }
}
