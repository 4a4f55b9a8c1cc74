package org.saelab.tables.source;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.cells.Floats;

/** One column's cells in a {@link Block}, as the file's format holds them. */
public interface StoredCells {
  /** Stands for a decimal mark that is not known yet. */
  char NO_MARK = 0;

  /** Returns the cell's text, without any label. A format's own missing value is blank. */
  String text(int row);

  /**
   * Returns a cell that is stored as a number, or is plainly written as one with a decimal mark.
   * NaN leaves the cell to be read from its text.
   */
  double plain(int row, char mark);

  /** Returns the label that shows in place of a cell's text; null if it has none. */
  default @Nullable String label(int row) {
    return null;
  }

  /** Returns the column's labels by their codes. */
  default Map<Integer, String> labels() {
    return Map.of();
  }

  /** Tells whether the numbers are stored in four bytes, and so follow {@link Floats}. */
  default boolean isFloat() {
    return false;
  }

  /** Says why a cell cannot be used; null if it can. */
  default @Nullable String fault(int row) {
    return null;
  }
}
