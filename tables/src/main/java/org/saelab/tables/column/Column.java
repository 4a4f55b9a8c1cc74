package org.saelab.tables.column;

import java.util.function.IntFunction;
import org.saelab.population.InputException;

/** A column of a table: read from a file, derived, or joined. */
public interface Column {
  String text(int row);

  /** Returns the text of a cell that may be an amount, and so need not be fit to be a code. */
  default String shown(int row) {
    return text(row);
  }

  /** Returns a number, or NaN if it is missing. Anything else is refused. */
  double number(int row);

  /** Returns the number of a cell that is only compared or classed, and not used as an amount. */
  default double code(int row) {
    return number(row);
  }

  /** Names the file, row and column that the cell comes from. */
  InputException error(int row, String cause);

  /** Returns a margin of error, which is 0 where the cell marks a controlled total. */
  default double margin(int row) {
    return number(row);
  }

  /** Returns the text of what is stored, which for a labelled value is not what is shown. */
  default String stored(int row) {
    return text(row);
  }

  /** Returns the cells for a comma-separated copy. */
  default IntFunction<String> portable() {
    return this::text;
  }

  /** Tells whether a cell is a number, or TRUE or FALSE. */
  boolean isNumber(int row);
}
