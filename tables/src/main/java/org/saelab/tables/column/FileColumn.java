package org.saelab.tables.column;

import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.Floats;
import org.saelab.tables.cells.FormulaGuard;
import org.saelab.tables.cells.LabelledNumbers;
import org.saelab.tables.cells.NumberStyle;
import org.saelab.tables.cells.Symbol;
import org.saelab.tables.source.Block;
import org.saelab.tables.source.StoredCells;

/** A file's column in one block, whose cells are read as numbers however they were written. */
final class FileColumn implements Column {
  private final FileSchema schema;
  private final Block block;
  private final int index;
  private final StoredCells cells;

  /** Null if the column has no labels. */
  private final @Nullable LabelledNumbers labelledNumbers;

  /** The rows whose symbols have been noticed. */
  private final BitSet noticed = new BitSet(0);

  /** The decimal mark, once a cell has needed it. A thread that misses it only asks again. */
  private char mark = StoredCells.NO_MARK;

  FileColumn(FileSchema schema, Block block, int index) {
    this.schema = schema;
    this.block = block;
    this.index = index;
    cells = block.columns().apply(index);
    labelledNumbers =
        cells.labels().isEmpty()
            ? null
            : schema.warnings().labelledNumbers(index, schema.headers().get(index));
  }

  @Override
  public String text(int row) {
    String fault = cells.isFloat() ? Floats.faultAsCode(cells.plain(row, mark)) : null;
    if (fault != null) {
      throw error(row, fault);
    }
    return shown(row);
  }

  @Override
  public String shown(int row) {
    return schema.spellings().of(typed(row));
  }

  private String typed(int row) {
    String fault = cells.fault(row);
    if (fault != null) {
      throw error(row, fault);
    }
    return unguarded(labelled(row));
  }

  private String labelled(int row) {
    String label = cells.label(row);
    return label != null ? label : cells.text(row);
  }

  private String unguarded(String cell) {
    return schema.isGuarded() ? FormulaGuard.remove(cell) : cell;
  }

  @Override
  public String stored(int row) {
    return schema.spellings().of(unguarded(cells.text(row)));
  }

  @Override
  public double number(int row) {
    double value = code(row);
    if (labelledNumbers != null && !Double.isNaN(value)) {
      labelledNumbers.add(value, value == (int) value ? cells.labels().get((int) value) : null);
    }
    return value;
  }

  @Override
  public double code(int row) {
    double value = cells.plain(row, mark);
    return value > Symbol.HIGHEST_CODE ? value : read(row, value, schema.margins().get(index));
  }

  @Override
  public double margin(int row) {
    return read(row, cells.plain(row, mark), true);
  }

  @Override
  public boolean isNumber(int row) {
    return !Double.isNaN(cells.plain(row, mark))
        || NumberStyle.isNumber(Symbol.withoutFlag(typed(row)))
        || Cells.isLogical(typed(row));
  }

  @Override
  public IntFunction<String> portable() {
    if (cells.isFloat() || !schema.marks().areCommas(index)) {
      return this::typed;
    }
    return row ->
        Double.isNaN(cells.plain(row, StoredCells.NO_MARK))
            ? Objects.requireNonNullElse(NumberStyle.COMMA.plain(typed(row)), typed(row))
            : typed(row);
  }

  @Override
  public InputException error(int row, String cause) {
    return Cells.error(
        schema.name(), block.lines().applyAsInt(row), schema.headers().get(index), cause);
  }

  private double read(int row, double plain, boolean isMargin) {
    double value = Double.isNaN(plain) ? readText(row, isMargin) : plain;
    Symbol code = Symbol.of(value, isMargin);
    return code == null ? value : notice(row, code).value();
  }

  private double readText(int row, boolean isMargin) {
    String cell = typed(row);
    if (Cells.isMissingNumber(cell)) {
      return Double.NaN;
    }
    if (Cells.isLogical(cell)) {
      return cell.equalsIgnoreCase("true") ? 1 : 0;
    }
    Symbol symbol = Symbol.of(cell, isMargin);
    if (symbol == null) {
      return parse(row, isMargin ? Symbol.withoutPlusMinus(cell) : cell);
    }
    return notice(row, symbol) == Symbol.FLAG
        ? parse(row, Symbol.withoutFlag(cell))
        : symbol.value();
  }

  private double parse(int row, String cell) {
    if (!NumberStyle.isNumber(cell)) {
      String advice =
          cell.matches("(?i)yes|no")
              ? ". For a share, make a column of 0 and 1, as in --derive \"y=answer=='Yes'\""
              : "";
      throw error(row, Cells.quote(cell) + " is not a number" + advice);
    }
    NumberStyle style =
        cell.indexOf('.') < 0 && cell.indexOf(',') < 0 ? NumberStyle.POINT : style(row, cell);
    String plain = style.plain(cell);
    if (plain == null) {
      throw error(
          row,
          "%s is not a number with a decimal %s, which this column is read with (see --decimal)"
              .formatted(Cells.quote(cell), style == NumberStyle.POINT ? "point" : "comma"));
    }
    double value = Double.parseDouble(plain);
    if (Double.isInfinite(value)) {
      throw error(row, Cells.quote(cell) + " is too large");
    }
    return value;
  }

  private NumberStyle style(int row, String cell) {
    NumberStyle style = schema.marks().of(index, cell);
    if (style == null) {
      throw error(
          row,
          Cells.quote(cell) + " can be read two ways; give --decimal point or --decimal comma");
    }
    mark = style == NumberStyle.POINT ? '.' : ',';
    return style;
  }

  private synchronized Symbol notice(int row, Symbol symbol) {
    if (!noticed.get(row)) {
      noticed.set(row);
      schema
          .warnings()
          .add(
              index,
              schema.headers().get(index),
              block.lines().applyAsInt(row),
              labelled(row),
              symbol);
    }
    return symbol;
  }
}
