package org.saelab.tables;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.saelab.population.InputException;
import org.saelab.tables.column.Column;
import org.saelab.tables.expression.Term;

/**
 * Consecutive rows of a {@link TableStream}, read cell by cell. No row is left out; {@link
 * #isSelected} tells those that --where wants.
 */
public final class Batch {
  private final Table table;

  Batch(Table table) {
    this.table = table;
  }

  public int rowCount() {
    return table.rowCount();
  }

  public int line(int row) {
    return table.line(row);
  }

  public String text(int row, int column) {
    return table.text(row, column);
  }

  /** Returns a cell that names something, as {@link Table#codeOrBlank} does. */
  public String codeOrBlank(int row, int column) {
    return table.codeOrBlank(row, column);
  }

  /** Returns the label of a cell's code, which is blank if it has none. */
  public String label(int row, int column) {
    return table.label(row, column);
  }

  /** Returns a number, or NaN if it is missing. */
  public double number(int row, int column) {
    return table.at(column).number(row);
  }

  /** Returns a cell's number, or NaN if it holds anything else. */
  public double numberOrNaN(int row, int column) {
    return table.numberOrNaN(row, column);
  }

  /** Returns the number of a category, which is not used as an amount. */
  public double category(int row, int column) {
    return table.at(column).code(row);
  }

  /** Returns some columns as rows of numbers, each of which is read when it is asked for. */
  public IntFunction<double[]> numbers(int[] columns) {
    Column[] read = Arrays.stream(columns).mapToObj(table::at).toArray(Column[]::new);
    return row -> {
      double[] values = new double[read.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = read[i].number(row);
      }
      return values;
    };
  }

  /** Tells whether a cell is blank, or is a word, symbol or code for a missing value. */
  public boolean isMissing(int row, int column) {
    return Term.of(table.at(column)).isMissing(row);
  }

  /** Tells whether a cell is a number, or TRUE or FALSE. */
  public boolean isNumber(int row, int column) {
    return table.at(column).isNumber(row);
  }

  /**
   * Tells whether a row satisfies --where. One for which a missing value leaves that open does not.
   */
  public boolean isSelected(int row) {
    return table.selection(row) == 1;
  }

  /**
   * Tells whether a missing value leaves --where open, and refuses that unless such rows are to be
   * left out.
   */
  public boolean isUndecided(int row) {
    boolean isOpen = Double.isNaN(table.selection(row));
    if (isOpen) {
      table.requireDroppable(row, table.undecided(row), Table.UNDECIDED);
    }
    return isOpen;
  }

  /** Refuses a missing value, unless such rows are to be left out. */
  public void requireDroppable(int row, int column, String cause) {
    table.requireDroppable(row, table.at(column), cause);
  }

  public InputException error(int row, int column, String cause) {
    return table.error(row, column, cause);
  }
}
