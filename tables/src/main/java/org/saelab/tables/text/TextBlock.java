package org.saelab.tables.text;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.Opening;
import org.saelab.tables.cells.Symbol;
import org.saelab.tables.source.Block;
import org.saelab.tables.source.Layout;
import org.saelab.tables.source.StoredCells;

/**
 * A chunk of delimited text, split into cells. Only the places of the separators are kept, so a
 * column that is not used costs next to nothing.
 */
public final class TextBlock {
  private final byte[] bytes;
  private final Charset charset;
  private final Layout layout;
  private final char separator;
  private final Opening opening;

  /** The places before and after each cell. */
  private int[] bounds;

  /** By row: the index of the bound before its first cell, and its line. */
  private int[] starts;

  private int[] lines;
  private int rows;

  // While splitting: the bounds so far, and the next byte to look at.
  private int count;
  private int at;

  /**
   * The first line with a quoted cell that seems to have swallowed whole rows; 0 if there is none.
   */
  int strayQuoteLine;

  TextBlock(TextChunks.Chunk chunk, Layout layout, char separator, Opening opening) {
    bytes = chunk.bytes();
    charset = chunk.charset();
    this.layout = layout;
    this.separator = separator;
    this.opening = opening;
    long cells = Math.min(chunk.length(), (chunk.lines() + 1L) * (layout.headers().size() + 1));
    bounds = new int[(int) cells + 2 * ByteWords.PADDING];
    starts = new int[Math.min(chunk.lines(), chunk.length() / 2) + 1];
    lines = new int[starts.length];
    split(chunk.length(), chunk.firstLine());
  }

  Block block() {
    return new Block(rows, row -> lines[row], column -> new TextCells(this, column));
  }

  /**
   * Reads some cells of a row as {@link StoredCells#plain} does, and tells whether all are ordinary
   * numbers.
   */
  public boolean readPlain(int row, int[] columns, char[] marks, double[] values) {
    int start = starts[row];
    boolean areOrdinary = true;
    for (int i = 0; i < values.length; i++) {
      int cell = start + columns[i];
      double value = PlainNumbers.of(bytes, bounds[cell] + 1, bounds[cell + 1], marks[i]);
      values[i] = value;
      if (!(value > Symbol.HIGHEST_CODE)) {
        areOrdinary = false;
      }
    }
    return areOrdinary;
  }

  public record TextCells(TextBlock block, int column) implements StoredCells {
    @Override
    public String text(int row) {
      return block.cell(block.starts[row] + column);
    }

    @Override
    public double plain(int row, char mark) {
      int cell = block.starts[row] + column;
      return PlainNumbers.of(block.bytes, block.bounds[cell] + 1, block.bounds[cell + 1], mark);
    }
  }

  private String cell(int index) {
    return Quotes.text(bytes, bounds[index] + 1, bounds[index + 1], charset);
  }

  private void split(int length, int firstLine) {
    int line = firstLine;
    while (at < length) {
      int start = count;
      int from = at;
      bounds[count++] = at - 1;
      int innerLines = splitRow(length, line);
      if (line > layout.lastHeaderLine() && isFilled(start, from)) {
        check(start, line);
        starts[rows] = start;
        lines[rows++] = line;
      } else {
        count = start;
      }
      line += innerLines + 1;
    }
  }

  /** Notes the bounds up to the row's end, and returns the line ends inside its quoted cells. */
  private int splitRow(int length, int line) {
    int innerLines = 0;
    while (true) {
      byte special = bytes[splitUpToSpecial()];
      if (special == '\n' || special == '\r') {
        bounds[count++] = at;
        at += special == '\r' && at + 1 < length && bytes[at + 1] == '\n' ? 2 : 1;
        return innerLines;
      }
      if (special == '"' && Quotes.opens(bytes, at, separator)) {
        int close = Quotes.close(bytes, at, length);
        int ends = Quotes.lineEnds(bytes, at, close);
        if (ends > 0 && strayQuoteLine == 0 && holdsRows(at, close, ends)) {
          strayQuoteLine = line;
        }
        innerLines += ends;
        at = close;
      }
      at++;
    }
  }

  /**
   * Notes the separators up to the next special byte, and returns its place. Four places are
   * written for each word whether it has so many or not, as a branch on each separator would mostly
   * be mispredicted.
   */
  private int splitUpToSpecial() {
    long pattern = separator * ByteWords.ONES;
    int place = at;
    int filled = count;
    while (true) {
      if (filled + ByteWords.PADDING > bounds.length) {
        bounds = Arrays.copyOf(bounds, filled + filled / 2 + 2 * ByteWords.PADDING);
      }
      long word = ByteWords.at(bytes, place);
      long separators = ByteWords.equal(word, pattern);
      long special = ByteWords.special(word) & ~separators;
      separators &= ~special & (special - 1);
      int found = Long.bitCount(separators);
      writeFour(filled, place, separators);
      if (found > 4) {
        writeFour(filled + 4, place, withoutFirstFour(separators));
      }
      filled += found;
      if (special != 0) {
        count = filled;
        at = place + ByteWords.first(special);
        return at;
      }
      place += Long.BYTES;
    }
  }

  private void writeFour(int index, int place, long marks) {
    long second = marks & (marks - 1);
    long third = second & (second - 1);
    bounds[index + 3] = place + ByteWords.first(third & (third - 1));
    bounds[index + 2] = place + ByteWords.first(third);
    bounds[index + 1] = place + ByteWords.first(second);
    bounds[index] = place + ByteWords.first(marks);
  }

  private static long withoutFirstFour(long marks) {
    long rest = marks;
    for (int i = 0; i < 4; i++) {
      rest &= rest - 1;
    }
    return rest;
  }

  private boolean holdsRows(int from, int to, int lineEnds) {
    long separators = IntStream.range(from, to).filter(i -> bytes[i] == separator).count();
    int width = layout.headers().size();
    return width > 1 && separators >= (long) lineEnds * (width - 1);
  }

  private boolean isFilled(int start, int from) {
    return (bytes[from] > '"' && bytes[from] != separator) || reach(start) > 0;
  }

  /** Returns the number of the last row's cells up to the last that is filled. */
  private int reach(int start) {
    int reach = count - start - 1;
    while (reach > 0 && cell(start + reach - 1).isEmpty()) {
      reach--;
    }
    return reach;
  }

  private void check(int start, int line) {
    List<String> headers = layout.headers();
    int width = headers.size();
    int cells = count - start - 1;
    if (cells < width || (cells > width && reach(start) > width)) {
      throw opening.refusal(
          line,
          "%s cells, but the header has %s (the row starts with %s)%s"
              .formatted(
                  cells,
                  width,
                  Cells.quote(cell(start)),
                  cells == width + 1 && line == layout.lastHeaderLine() + 1
                      ? ". If the rows have names, as from R's write.table, save it with row.names"
                          + " = FALSE"
                      : ""));
    }
    // Most rows start with a number, and are told from the header without a look at their text.
    int same = layout.startsWithWord() && Character.isDigit(bytes[bounds[start] + 1]) ? -1 : 0;
    while (same >= 0 && same < width && cell(start + same).equals(headers.get(same))) {
      same++;
    }
    if (same == width && width > 1) {
      throw opening.refusal(line, "the header is repeated here");
    }
  }
}
