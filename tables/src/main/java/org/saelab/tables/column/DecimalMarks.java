package org.saelab.tables.column;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.NumberStyle;
import org.saelab.tables.cells.ReadContext;
import org.saelab.tables.cells.Symbol;
import org.saelab.tables.source.Block;
import org.saelab.tables.source.StoredCells;
import org.saelab.tables.source.ValueCells;

/**
 * Finds the decimal mark of a file's columns. A value such as 1,234 has two readings: the user's
 * option decides, then the column's other values, then the other columns of the first block. The
 * option is meant for the main table, so in a joined one it comes last.
 */
public final class DecimalMarks {
  /** Shows the file's blocks, from the first, while a test passes, and tells whether all did. */
  public interface Rereading {
    boolean whileTrue(Predicate<Block> test);
  }

  private final @Nullable NumberStyle declared;
  private final boolean isJoined;
  private final boolean commaSeparated;
  private final int width;
  private final Rereading file;
  private final Map<Integer, NumberStyle> proved = new HashMap<>();
  private final Map<Integer, Boolean> commasInFirstBlock = new HashMap<>();
  private final Map<Integer, Boolean> barePoints = new HashMap<>();
  private @Nullable Set<NumberStyle> stylesOfFirstBlock;
  private @Nullable Block first;
  private boolean searchedAll;

  DecimalMarks(ReadContext context, char separator, int width, Rereading file) {
    Character decimal = context.options().decimal();
    isJoined = context.isJoined();
    declared = decimal == null ? null : decimal == ',' ? NumberStyle.COMMA : NumberStyle.POINT;
    commaSeparated = separator == ',';
    this.width = width;
    this.file = file;
  }

  /** Returns the style in which a cell with a point or a comma is read; null if nothing tells. */
  synchronized @Nullable NumberStyle of(int column, String cell) {
    if (declared != null) {
      return isJoined ? Objects.requireNonNullElse(shownByValues(column), declared) : declared;
    }
    // In a comma-separated file a bare point is a decimal point, which spares a search.
    boolean presumesPoint =
        commaSeparated && !commasInFirstBlock.computeIfAbsent(column, this::suggestsCommas);
    if (presumesPoint && cell.indexOf(',') < 0) {
      return NumberStyle.POINT;
    }
    NumberStyle style = shownByValues(column);
    return presumesPoint
            && style == NumberStyle.COMMA
            && barePoints.computeIfAbsent(column, this::hasBarePoints)
        ? null
        : style;
  }

  private @Nullable NumberStyle shownByValues(int column) {
    NumberStyle style = search(column);
    return style != null ? style : ofOtherColumns();
  }

  /** Tells whether the text in a column of a whole table is all numbers with decimal commas. */
  synchronized boolean areCommas(int column) {
    if (!isNumeric(column, NumberStyle.COMMA)
        || !anyText(firstBlock(), column, cell -> cell.indexOf(',') >= 0)) {
      return false;
    }
    return of(column, ",") == NumberStyle.COMMA
        && (declared != null || !commaSeparated || hasTypedCells());
  }

  /** A workbook has no separator, so its text is no sign that commas are part of a code. */
  private boolean hasTypedCells() {
    return firstBlock().columns().apply(0) instanceof ValueCells;
  }

  private boolean suggestsCommas(int column) {
    return anyText(
        firstBlock(),
        column,
        cell -> cell.indexOf(',') >= 0 || cell.indexOf('.') != cell.lastIndexOf('.'));
  }

  private boolean hasBarePoints(int column) {
    return !file.whileTrue(
        block -> !anyText(block, column, cell -> cell.indexOf('.') >= 0 && cell.indexOf(',') < 0));
  }

  /** A search that must go past the first block looks at every column, so that it is made once. */
  private @Nullable NumberStyle search(int column) {
    prove(firstBlock(), column);
    if (!proved.containsKey(column) && !searchedAll) {
      searchedAll =
          file.whileTrue(
              block -> {
                IntStream.range(0, width).forEach(any -> prove(block, any));
                return !proved.containsKey(column);
              });
    }
    return proved.get(column);
  }

  private void prove(Block block, int column) {
    NumberStyle style = proved.containsKey(column) || searchedAll ? null : provedIn(block, column);
    if (style != null) {
      proved.put(column, style);
    }
  }

  private @Nullable NumberStyle ofOtherColumns() {
    if (stylesOfFirstBlock == null) {
      stylesOfFirstBlock = EnumSet.noneOf(NumberStyle.class);
      for (int column = 0; column < width; column++) {
        NumberStyle style = provedIn(firstBlock(), column);
        if (style != null && isNumeric(column, style)) {
          stylesOfFirstBlock.add(style);
        }
      }
    }
    return stylesOfFirstBlock.size() == 1 ? stylesOfFirstBlock.iterator().next() : null;
  }

  private boolean isNumeric(int column, NumberStyle style) {
    return !anyText(
        firstBlock(),
        column,
        cell ->
            style.plain(cell) == null
                && !Cells.isMissingNumber(cell)
                && Symbol.of(cell, false) == null);
  }

  private static @Nullable NumberStyle provedIn(Block block, int column) {
    StoredCells cells = block.columns().apply(column);
    NumberStyle style = null;
    for (int row = 0; row < block.rows() && style == null; row++) {
      style =
          Double.isNaN(cells.plain(row, StoredCells.NO_MARK))
              ? NumberStyle.provedBy(bare(cells.text(row)))
              : null;
    }
    return style;
  }

  /** Looks at the cells that are neither stored as numbers nor plainly whole. */
  private static boolean anyText(Block block, int column, Predicate<String> test) {
    StoredCells cells = block.columns().apply(column);
    for (int row = 0; row < block.rows(); row++) {
      if (Double.isNaN(cells.plain(row, StoredCells.NO_MARK)) && test.test(bare(cells.text(row)))) {
        return true;
      }
    }
    return false;
  }

  private static String bare(String cell) {
    return Symbol.withoutPlusMinus(Symbol.withoutFlag(cell));
  }

  private Block firstBlock() {
    if (first == null) {
      file.whileTrue(
          block -> {
            first = block;
            return false;
          });
    }
    return Objects.requireNonNullElse(first, Block.EMPTY);
  }
}
