package org.saelab.tables.cells;

import java.util.Collection;
import java.util.function.Consumer;
import org.saelab.population.InputException;

/**
 * One reading of a file: what is wanted of it, its limits, and where its warnings go.
 *
 * @param name what messages call the file
 * @param sheet the wanted sheet of a workbook or member of an archive; blank for the only one
 * @param expected some headers, which help to find the header row
 * @param whole whether the table is held as one block, and not streamed
 * @param isJoined whether the table is joined to another
 */
public record ReadContext(
    String name,
    ReadOptions options,
    String sheet,
    Collection<String> expected,
    boolean whole,
    boolean isJoined,
    Consumer<String> warnings) {
  /** The cells in a block of a binary file that is streamed. */
  static final int BLOCK_CELLS = 200_000;

  /** A name without a letter or digit would match any blank cell, and so is no help. */
  public ReadContext {
    expected = expected.stream().filter(header -> !Cells.key(header).isEmpty()).toList();
  }

  public static final int MOST_COLUMNS = 10_000;

  /** The most cells that are held of a workbook or a binary file. */
  public static final int MOST_CELLS = 100_000_000;

  public ReadContext withoutSheet() {
    return new ReadContext(name, options, "", expected, whole, isJoined, warnings);
  }

  public ReadContext joined() {
    return new ReadContext(name, options, sheet, expected, whole, /* isJoined= */ true, warnings);
  }

  /** Gives a warning, which starts with the file's name and goes on with some text. */
  public void warn(String afterName) {
    warnings.accept(name + afterName);
  }

  public InputException refusal(String cause) {
    return refusal(cause, "");
  }

  /** Takes advice that starts with a space. */
  public InputException refusal(String cause, String advice) {
    return new InputException(name + ": " + cause + "." + advice);
  }

  public InputException refusal(long line, String cause) {
    return new InputException(name + ", row " + line + ": " + cause + ".");
  }

  public void requireWidth(int columns) {
    if (columns > MOST_COLUMNS) {
      throw refusal("more than the limit of " + MOST_COLUMNS + " columns");
    }
  }

  /** Checks the size that a binary file declares, and returns the rows of each of its blocks. */
  public int blockRows(long rows, int columns) {
    requireWidth(columns);
    if (rows > Integer.MAX_VALUE || (whole && rows * columns > MOST_CELLS)) {
      throw refusal(
          "more than the limit of "
              + (whole ? MOST_CELLS + " cells" : Integer.MAX_VALUE + " rows"));
    }
    return whole ? (int) rows : BLOCK_CELLS / Math.max(1, columns);
  }
}
