package org.saelab.tables.text;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.ReadContext;
import org.saelab.tables.source.Block;
import org.saelab.tables.source.Layout;
import org.saelab.tables.source.StoredCells;

/** Checks consecutive rows of delimited text against their header, and keeps the wanted cells. */
final class TextBlock extends CsvSplitter {
  private final Layout layout;
  private final int width;

  private final ReadContext context;
  private final PackedCells kept;
  private final IntArrayList lines = new IntArrayList();

  /** Each column's place among the wanted ones; −1 for the others. */
  private final int[] places;

  // The present row: its wanted cells, its first cell, and the number of cells up to a filled one.
  private final int[] row;
  private String firstCell = "";
  private int reach;
  private boolean isHeader;
  private int lastChecked;

  /** The first line with a quoted cell that seems to have taken in whole rows. */
  int strayQuoteLine = Integer.MAX_VALUE;

  /** Takes the number of wanted cells to expect. */
  TextBlock(char separator, Layout layout, BitSet wanted, int cells, ReadContext context) {
    super(separator);
    this.layout = layout;
    width = layout.headers().size();
    places = new int[width];
    int count = 0;
    for (int column = 0; column < width; column++) {
      places[column] = wanted.get(column) ? count++ : -1;
    }
    row = new int[count];
    this.context = context;
    kept = new PackedCells(cells);
  }

  Block block() {
    return new Block(
        lines.size(), lines::getInt, column -> new TextCells(kept, row.length, places[column]));
  }

  @Override
  void addCell(int column, char[] chars, int from, int length) {
    if (column <= lastChecked || column >= width) {
      check(column, Cells.trim(new String(chars, from, length)));
    }
    if (column < width && places[column] >= 0) {
      row[places[column]] = kept.pack(chars, from, length);
    }
  }

  /** Follows a row for as long as it may be empty or the header, and past the header's width. */
  private void check(int column, String cell) {
    if (column == 0) {
      firstCell = cell;
      reach = 0;
      isHeader = true;
    }
    reach = cell.isEmpty() ? reach : column + 1;
    isHeader &= column >= width || cell.equals(layout.headers().get(column));
    lastChecked = reach == 0 || isHeader ? column + 1 : 0;
  }

  @Override
  void noteQuoted(char[] chars, int from, int length) {
    if (width > 1 && length >= width) {
      String text = new String(chars, from, length);
      long lineEnds = TextSource.lineEnds(text);
      if (lineEnds > 0
          && text.chars().filter(c -> c == separator).count() >= lineEnds * (width - 1)) {
        strayQuoteLine = Math.min(strayQuoteLine, line);
      }
    }
  }

  @Override
  boolean endRow(int cells) {
    if (line <= layout.lastHeaderLine() || reach == 0) {
      return true;
    }
    if (cells < width || reach > width) {
      String advice =
          cells == width + 1 && line == layout.lastHeaderLine() + 1
              ? ". If the rows have names, as from R's write.table, save it with row.names = FALSE"
              : "";
      throw context.refusal(
          line,
          "%s cells, but the header has %s (the row starts with %s)%s"
              .formatted(cells, width, Cells.quote(firstCell), advice));
    }
    if (isHeader && width > 1) {
      throw context.refusal(line, "the header is repeated here");
    }
    kept.addAll(row);
    lines.add(line);
    return true;
  }

  /** The cells at one place of each row. The place is negative if the column was not wanted. */
  private record TextCells(PackedCells cells, int width, int place) implements StoredCells {
    @Override
    public String text(int row) {
      return cells.text(index(row));
    }

    @Override
    public double plain(int row, char mark) {
      return cells.plain(index(row), mark);
    }

    private int index(int row) {
      if (place < 0) {
        throw new IllegalStateException("the column was not asked for");
      }
      return row * width + place;
    }
  }
}
