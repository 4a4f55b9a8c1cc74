package org.saelab.tables.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.ReadContext;
import org.saelab.tables.source.Block;
import org.saelab.tables.source.HeaderRow;
import org.saelab.tables.source.Layout;
import org.saelab.tables.source.Row;
import org.saelab.tables.source.Source;
import org.saelab.tables.source.TextInput;

/** Delimited text, which is read in chunks of whole lines. */
public final class TextSource implements Source {
  /** The header must end within so many characters. */
  private static final int TOP = 1 << 20;

  /** Small enough to stay in a core's cache while it is split and read. */
  private static final int CHUNK = 1 << 18;

  private static final String SEPARATORS = "\t;|,";
  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([\t;|,])\"?[\r\n]");
  private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");
  private static final String NEVER_CLOSED = "a quotation mark is never closed";

  private final TextInput in;
  private final ReadContext context;
  private final char separator;
  private final Layout layout;
  private int strayQuoteLine = Integer.MAX_VALUE;

  // The text that has been read and is in no block yet, and the line on which it starts.
  private String pending;
  private int line = 1;

  /** Takes the number of bytes to expect, all of which are read at once for a whole table. */
  public TextSource(InputStream stored, long size, ReadContext context) throws IOException {
    this.context = context;
    in = new TextInput(stored, context);
    pending = in.lines(context.whole() ? (int) size + 1 : TOP);
    while (context.whole() && !in.hasEnded()) {
      pending += in.lines((int) size + 1);
    }
    int end = Math.max(pending.lastIndexOf('\n', TOP), pending.lastIndexOf('\r', TOP)) + 1;
    String top = pending.length() <= TOP ? pending : pending.substring(0, end);
    if (top.isEmpty() && !(pending.isEmpty() && in.hasEnded())) {
      throw context.refusal(
          "the first row is past the limit of 1 MB or of " + ReadContext.MOST_COLUMNS + " columns");
    }
    TopRows best = bestReading(top);
    separator = best.separator;
    layout = Layout.of(best.rows, context);
  }

  /** Splits the first rows by each possible separator, and returns those with the best header. */
  private TopRows bestReading(String top) {
    Matcher hint = EXCEL_HINT.matcher(top);
    boolean isHinted = hint.lookingAt();
    Character declared = context.options().separator();
    String tried = declared != null ? declared.toString() : isHinted ? hint.group(1) : SEPARATORS;
    List<TopRows> readings = new ArrayList<>();
    for (int i = 0; i < tried.length(); i++) {
      TopRows reading = new TopRows(tried.charAt(i), isHinted ? 2 : 1);
      // A wrong separator can unbalance quotation marks. The full read reports a real fault.
      boolean isClosed = reading.split(top, 1);
      if (!reading.rows.isEmpty()) {
        readings.add(reading);
      } else if (!isClosed && readings.isEmpty() && i == tried.length() - 1) {
        throw context.refusal(reading.line, NEVER_CLOSED);
      }
    }
    return readings.stream()
        .max(Comparator.comparing(reading -> HeaderRow.of(reading.rows, context), HeaderRow.MERIT))
        .orElseThrow(() -> context.refusal("the file is empty"));
  }

  @Override
  public List<String> headers() {
    return layout.headers();
  }

  @Override
  public char separator() {
    return separator;
  }

  /**
   * Without a quotation mark every line is a row, so any thread can split the chunk. With one, only
   * splitting it shows where its last whole row ends.
   */
  @Override
  public @Nullable Supplier<Block> next(BitSet wanted) throws IOException {
    if (!context.whole() && pending.length() > TextInput.MOST_ROW_BYTES) {
      throw context.refusal(line, NEVER_CLOSED + ", or " + TextInput.TOO_LONG);
    }
    // The chunk doubles for as long as a quoted cell is open.
    String text = pending.concat(in.lines(Math.max(CHUNK, pending.length())));
    if (text.isEmpty() && in.hasEnded()) {
      return null;
    }
    int first = line;
    int lines = lineEnds(text);
    line += lines;
    if (line < 0) {
      throw context.refusal("more than the limit of " + Integer.MAX_VALUE + " rows");
    }
    pending = "";
    int cells = (int) Math.min(text.length(), (lines + 1L) * wanted.cardinality());
    TextBlock block = new TextBlock(separator, layout, wanted, cells, context);
    if (text.indexOf('"') < 0) {
      return () -> {
        block.split(text, first);
        return block.block();
      };
    }
    if (!block.split(text, first)) {
      line = block.line;
      if (in.hasEnded()) {
        throw context.refusal(line, NEVER_CLOSED);
      }
      pending = LINE_END.split(text, line - first + 1)[line - first];
    }
    strayQuoteLine = Math.min(strayQuoteLine, block.strayQuoteLine);
    return block::block;
  }

  /** Counts the lines that end in a text. A carriage return and a line feed end one. */
  static int lineEnds(String text) {
    int count = 0;
    for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
      count++;
    }
    for (int at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1)) {
      count += text.startsWith("\n", at + 1) ? 0 : 1;
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    if (strayQuoteLine < Integer.MAX_VALUE) {
      context.warn(
          ", row %s: a quotation mark opens a cell that runs over the rows below it, so they are not read as rows. Remove it if it is a stray one."
              .formatted(strayQuoteLine));
    }
    in.close();
  }

  /** The first rows that are not empty, from some line on. */
  private static final class TopRows extends CsvSplitter {
    final List<Row> rows = new ArrayList<>();

    private final int fromLine;
    private List<String> cells = List.of();

    TopRows(char separator, int fromLine) {
      super(separator);
      this.fromLine = fromLine;
    }

    @Override
    void addCell(int column, char[] chars, int from, int length) {
      if (column == 0) {
        cells = new ArrayList<>();
      }
      cells.add(Cells.trim(new String(chars, from, length)));
    }

    @Override
    boolean endRow(int count) {
      Row row = new Row(cells, line);
      if (line >= fromLine && row.reach() > 0) {
        rows.add(row);
      }
      return rows.size() <= 2 * HeaderRow.SEARCHED_ROWS;
    }
  }
}
