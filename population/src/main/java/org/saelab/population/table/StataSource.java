package org.saelab.population.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;

/** A Stata dta file. */
final class StataSource implements Source {
  private static final int MOST_BLOCK_BYTES = 1 << 22;

  private final StoredFile file;
  private final Opening opening;
  private final SeekableByteChannel channel;
  private final StataInput in;
  private final StataHeader header;
  private final StataTexts texts;
  private final int rowLength;
  private final int blockRows;
  private int done;

  StataSource(StoredFile file, Opening opening) throws IOException {
    this.file = file;
    this.opening = opening;
    channel = file.channel();
    try {
      in = new StataInput(channel, opening);
      header = new StataHeader(in, opening);
      int usualRows = opening.blockRows(header.rows, header.types.length);
      rowLength = header.offsets[header.types.length];
      blockRows =
          opening.whole()
              ? usualRows
              : Math.max(1, Math.min(usualRows, MOST_BLOCK_BYTES / rowLength));
      texts = new StataTexts(in, header);
      in.seek(header.data);
    } catch (IOException | InputException e) {
      channel.close();
      throw e;
    }
  }

  @Override
  public List<String> headers() {
    return header.names;
  }

  @Override
  public @Nullable Supplier<Block> next(BitSet wanted) throws IOException {
    int rows = (int) Math.min(blockRows, header.rows - done);
    if (rows == 0) {
      return null;
    }
    for (int column = wanted.nextSetBit(0);
        done == 0 && column >= 0;
        column = wanted.nextSetBit(column + 1)) {
      if (texts.hasMisleadingLabels(column)) {
        opening
            .warnings()
            .accept(
                "%s, column '%s': its labels are numbers that differ from its codes. As a number it is the code; to compare its label, put that in quotation marks."
                    .formatted(opening.name(), header.names.get(column)));
      }
    }
    ByteBuffer bytes = in.bytes((long) rows * rowLength);
    int first = done + 1;
    done += rows;
    file.reached((double) done / header.rows);
    return () -> new Block(rows, row -> first + row, column -> new StataCells(bytes, column));
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  /** A labelled value shows its label, and counts as its number. */
  private final class StataCells implements StoredCells {
    private final ByteBuffer bytes;
    private final int column;
    private final int type;
    private final int offset;

    StataCells(ByteBuffer bytes, int column) {
      this.bytes = bytes;
      this.column = column;
      type = header.types[column];
      offset = header.offsets[column];
    }

    /** Each type keeps its 27 highest values for the missing ones, . and .a to .z. */
    @Override
    public double plain(int row, char mark) {
      int at = row * rowLength + offset;
      return switch (type) {
        case StataHeader.BYTE -> below(bytes.get(at), 101);
        case StataHeader.INT -> below(bytes.getShort(at), 32_741);
        case StataHeader.LONG -> below(bytes.getInt(at), 2_147_483_621);
        case StataHeader.FLOAT -> below(bytes.getFloat(at), 0x1p127);
        case StataHeader.DOUBLE -> below(bytes.getDouble(at), 0x1p1023);
        default -> Double.NaN;
      };
    }

    private double below(double value, double firstMissing) {
      return value < firstMissing && Double.isFinite(value) ? value : Double.NaN;
    }

    @Override
    public String text(int row) {
      double value = plain(row, NO_MARK);
      String label = Double.isNaN(value) ? null : texts.label(column, value);
      return label == null ? stored(row) : label;
    }

    @Override
    public Map<Integer, String> labels() {
      return texts.labels(column);
    }

    @Override
    public String stored(int row) {
      int at = row * rowLength + offset;
      if (type == StataHeader.LONG_STRING) {
        return texts.longString(bytes, at);
      }
      if (type < StataHeader.LONG_STRING) {
        return in.text(bytes, at, type);
      }
      double value = plain(row, NO_MARK);
      return type == StataHeader.FLOAT && !Double.isNaN(value)
          ? Cells.shownAsFloat((float) value)
          : Cells.shown(value);
    }
  }
}
