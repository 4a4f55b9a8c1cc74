package org.saelab.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.Headers;
import org.saelab.tables.cells.NumberStyle;
import org.saelab.tables.cells.Spellings;
import org.saelab.tables.cells.Symbol;
import org.saelab.tables.column.Column;
import org.saelab.tables.column.PickedColumn;
import org.saelab.tables.expression.Term;

/**
 * A user's table, or a stretch of its rows. Cells are text, in the one {@linkplain Spellings
 * spelling} of each code; errors name the file, row and column.
 */
public final class Table {
  /** Ends the cause of an error about a missing value, where the row could be left out instead. */
  public static final String DROP_HINT = ". With --missing drop, such rows are left out";

  static final String UNDECIDED = "a value that it needs is missing";

  /**
   * How the table's rows are treated.
   *
   * @param conditions those of --where that have not been applied
   * @param symbols gives the warnings about the symbols that have been read
   */
  record Rules(
      List<Column> conditions,
      boolean dropsMissing,
      Consumer<String> warnings,
      Runnable symbols,
      Spellings spellings) {}

  private final Headers headers;
  private final List<Column> columns;
  private final int rows;
  private final IntUnaryOperator lines;
  private final Rules rules;

  /** Null if no row has been left out. */
  private final @Nullable Table whole;

  Table(
      Headers headers,
      List<Column> columns,
      int rows,
      IntUnaryOperator lines,
      Rules rules,
      @Nullable Table whole) {
    this.whole = whole;
    this.headers = headers;
    this.columns = columns;
    this.rows = rows;
    this.lines = lines;
    this.rules = rules;
  }

  public String name() {
    return headers.file();
  }

  public List<String> headers() {
    return headers.names();
  }

  public int rowCount() {
    return rows;
  }

  /** Returns the table with the rows that --where and --missing drop have left out. */
  public Table whole() {
    return whole == null ? this : whole;
  }

  /** Finds a column by its exact header, or else in any case and spacing; -1 if there is none. */
  public int find(String header) {
    return headers.find(header);
  }

  /** Finds a column that must be there. */
  public int column(String header) {
    return headers.require(header, "");
  }

  public String text(int row, int column) {
    return at(column).text(row);
  }

  /** Returns the text of a cell that may be an amount, and so need not be fit to be a code. */
  public String shown(int row, int column) {
    return at(column).shown(row);
  }

  /**
   * Returns a cell that names something, or is blank. One that differs only in letter case from
   * another of its column is refused, unless the user has said how to read the two.
   */
  public String codeOrBlank(int row, int column) {
    String code = text(row, column);
    rules.spellings.requireOneCase(
        code, name(), headers().get(column), cause -> error(row, column, cause));
    return code;
  }

  /** Returns a cell's number, or NaN if it holds anything else. */
  public double numberOrNaN(int row, int column) {
    return at(column).isNumber(row) ? at(column).number(row) : Double.NaN;
  }

  /** Returns the label of a cell's code, which is blank if it has none. */
  public String label(int row, int column) {
    String text = shown(row, column);
    return text.equals(at(column).stored(row)) ? "" : text;
  }

  /** Returns a cell that names something, and so cannot be blank. NA is a name like any other. */
  public String code(int row, int column) {
    String code = codeOrBlank(row, column);
    if (code.isEmpty()) {
      throw error(row, column, "the cell is blank");
    }
    return code;
  }

  /** Refuses a column that has words and no number at all, with some advice. */
  public void requireSomeNumber(int column, String advice) {
    Term cells = Term.of(at(column));
    int firstWord = -1;
    for (int row = 0; row < rows; row++) {
      if (at(column).isNumber(row)
          || NumberStyle.isNumber(Symbol.withoutPlusMinus(text(row, column)))) {
        return;
      }
      if (firstWord < 0 && !cells.isMissing(row)) {
        firstWord = row;
      }
    }
    if (firstWord >= 0) {
      throw error(
          firstWord, column, Cells.quote(text(firstWord, column)) + " is not a number. " + advice);
    }
  }

  /** Returns a column's numbers, with NaN for those that are missing. TRUE is 1, and FALSE is 0. */
  public double[] numbers(int column) {
    return all(at(column)::number);
  }

  /**
   * Returns a column of margins of error, standard errors or variances. That of a controlled total
   * is 0.
   */
  public double[] margins(int column) {
    return all(at(column)::margin);
  }

  /** Tells whether any cell of a row is the Census Bureau's mark of a controlled total. */
  public boolean marksControlledTotal(int row) {
    return IntStream.range(0, headers().size())
        .anyMatch(column -> Symbol.marksControl(shown(row, column)));
  }

  /** Returns a column in which no number may be missing. */
  public double[] complete(int column) {
    double[] values = numbers(column);
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        throw error(row, column, "the number is missing");
      }
    }
    return values;
  }

  /** Returns a column in which no number may be missing or negative. */
  public double[] amounts(int column) {
    double[] values = complete(column);
    for (int row = 0; row < values.length; row++) {
      if (values[row] < 0) {
        throw error(row, column, text(row, column) + " is negative");
      }
    }
    return values;
  }

  /** Returns a column for a comma-separated copy: as typed, but with points for decimal commas. */
  public IntFunction<String> portable(int column) {
    return at(column).portable();
  }

  /** Returns the row's line in the file, counted from 1 as an editor does. */
  public int line(int row) {
    return lines.applyAsInt(row);
  }

  public InputException error(int row, int column, String cause) {
    return at(column).error(row, cause);
  }

  /**
   * Refuses the rows that lack a value, or under --missing drop leaves them out with a warning.
   *
   * @param numbers and codes: the headers of the columns that need a value; one that is not there
   *     is passed over
   * @param matters the rows that need them
   */
  public Table withoutMissing(
      Collection<String> numbers, Collection<String> codes, IntPredicate matters) {
    BitSet dropped = new BitSet();
    for (String header :
        Stream.concat(numbers.stream(), codes.stream())
            .distinct()
            .filter(name -> find(name) >= 0)
            .toList()) {
      Column column = at(find(header));
      boolean isNumber = numbers.contains(header);
      int[] lacking =
          IntStream.range(0, rows)
              .filter(matters)
              .filter(
                  row -> isNumber ? Double.isNaN(column.number(row)) : column.text(row).isEmpty())
              .toArray();
      flushWarnings();
      drop(
          lacking,
          column,
          isNumber ? "the number is missing" : "the cell is blank",
          "'" + header + "' is missing",
          dropped);
    }
    return without(dropped);
  }

  /** Returns the rows that satisfy --where. */
  Table selected() {
    BitSet dropped = new BitSet();
    List<Integer> unknown = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      double selection = selection(row);
      dropped.set(row, selection != 1);
      if (Double.isNaN(selection)) {
        unknown.add(row);
      }
    }
    if (!unknown.isEmpty()) {
      drop(
          unknown.stream().mapToInt(row -> row).toArray(),
          undecided(unknown.get(0)),
          UNDECIDED,
          "--where lacks a value",
          dropped);
    }
    if (rows > 0 && dropped.cardinality() == rows) {
      throw new InputException(name() + ": no row satisfies --where.");
    }
    Table selected = without(dropped);
    return new Table(
        headers,
        selected.columns,
        selected.rows,
        selected.lines,
        new Rules(List.of(), rules.dropsMissing, rules.warnings, rules.symbols, rules.spellings),
        selected.whole);
  }

  /**
   * Returns 1 if a row satisfies --where, 0 if it does not, and NaN if a missing value leaves that
   * open.
   */
  double selection(int row) {
    double selection = 1;
    for (Column condition : rules.conditions) {
      double value = condition.number(row);
      if (value == 0) {
        return 0;
      }
      selection = Double.isNaN(value) ? value : selection;
    }
    return selection;
  }

  /** Returns the first condition that a row leaves open. */
  Column undecided(int row) {
    return rules.conditions.stream()
        .filter(condition -> Double.isNaN(condition.number(row)))
        .findFirst()
        .orElseThrow();
  }

  /** Refuses a row that lacks a value, unless such rows are to be left out. */
  void requireDroppable(int row, Column column, String cause) {
    if (!rules.dropsMissing) {
      throw column.error(row, cause + DROP_HINT);
    }
  }

  Column at(int column) {
    return columns.get(column);
  }

  void flushWarnings() {
    rules.symbols.run();
  }

  private void drop(int[] lacking, Column column, String cause, String reason, BitSet dropped) {
    if (lacking.length == 0) {
      return;
    }
    requireDroppable(lacking[0], column, cause);
    Arrays.stream(lacking).forEach(dropped::set);
    rules.warnings.accept(
        "%s, row%s %s: left out, as %s."
            .formatted(
                name(),
                lacking.length > 1 ? "s" : "",
                Cells.some(Arrays.stream(lacking).mapToObj(this::line).toList()),
                reason));
  }

  /** Returns the table without some of its rows. */
  public Table without(BitSet dropped) {
    if (dropped.isEmpty()) {
      return this;
    }
    int[] kept = IntStream.range(0, rows).filter(row -> !dropped.get(row)).toArray();
    return new Table(
        headers,
        columns.stream().map(column -> PickedColumn.of(column, kept)).toList(),
        kept.length,
        row -> line(kept[row]),
        rules,
        whole());
  }

  private double[] all(IntToDoubleFunction cell) {
    double[] values = new double[rows];
    Arrays.setAll(values, cell);
    flushWarnings();
    return values;
  }
}
