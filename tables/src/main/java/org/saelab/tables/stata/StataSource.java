package org.saelab.tables.stata;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.Floats;
import org.saelab.tables.cells.ReadContext;
import org.saelab.tables.source.BinaryInput;
import org.saelab.tables.source.Block;
import org.saelab.tables.source.FieldDecoder;
import org.saelab.tables.source.Source;
import org.saelab.tables.source.StoredCells;
import org.saelab.tables.source.StoredFile;

/** A Stata dta file. */
public final class StataSource implements Source {
  private static final int MOST_BLOCK_BYTES = 1 << 22;

  private final ReadContext context;

  private final StataInput in;
  private final StataHeader header;
  private final FieldDecoder decoder;
  private final StataTexts texts;
  private final List<String> names;
  private final int rowLength;
  private final int blockRows;
  private int done;

  public StataSource(StoredFile file, ReadContext context) throws IOException {

    this.context = context;
    in = new StataInput(file, context);
    try {
      header = new StataHeader(in);
      int usualRows = context.blockRows(header.rows, header.types.length);
      rowLength = header.offsets[header.types.length];
      blockRows =
          context.whole()
              ? usualRows
              : Math.max(1, Math.min(usualRows, MOST_BLOCK_BYTES / rowLength));
      decoder = new FieldDecoder(header.format >= 118 ? StandardCharsets.UTF_8 : null, context);
      texts = new StataTexts(in, header, decoder);
      sampleTexts();
      names = header.names.stream().map(decoder::decode).toList();
      in.seek(header.data);
    } catch (IOException | InputException e) {
      in.close();
      throw e;
    }
  }

  /** Formats before 118 do not say what their encoding is, so their texts have to show it. */
  private void sampleTexts() throws IOException {
    header.names.forEach(decoder::sample);
    int[] strings =
        IntStream.range(0, header.types.length)
            .filter(column -> header.types[column] < StataHeader.LONG_STRING)
            .toArray();
    in.seek(header.data);
    for (long left = header.rows; left > 0 && strings.length > 0 && decoder.wantsSample(); ) {
      long rows = Math.min(left, 1 + MOST_BLOCK_BYTES / rowLength);
      ByteBuffer bytes = in.bytes(rows * rowLength);
      for (int at = 0; at < bytes.limit(); at += rowLength) {
        for (int column : strings) {
          decoder.sample(BinaryInput.raw(bytes, at + header.offsets[column], header.types[column]));
        }
      }
      left -= rows;
    }
  }

  @Override
  public List<String> headers() {
    return names;
  }

  @Override
  public @Nullable Supplier<Block> next(BitSet wanted) throws IOException {
    int rows = (int) Math.min(blockRows, header.rows - done);
    if (rows == 0) {
      return null;
    }
    if (done == 0) {
      wanted.stream().forEach(at -> texts.labels(at).warnIfMisleading(context, names.get(at)));
    }
    ByteBuffer bytes = in.bytes((long) rows * rowLength);
    int first = done + 1;
    done += rows;
    in.reportProgress();
    return () -> new Block(rows, row -> first + row, column -> new StataCells(bytes, column));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** A labelled value shows its label, and counts as its number. */
  private final class StataCells implements StoredCells {
    private final ByteBuffer bytes;
    private final int column;
    private final int type;
    private final int offset;
    private final Map<Integer, String> labels;

    StataCells(ByteBuffer bytes, int column) {
      this.bytes = bytes;
      this.column = column;
      type = header.types[column];
      offset = header.offsets[column];
      labels = texts.labels(column).ofCodes();
    }

    /**
     * Each type keeps its highest value for the missing one, and from format 113 on the 26 below it
     * too, for .a to .z.
     */
    @Override
    public double plain(int row, char mark) {
      int at = row * rowLength + offset;
      int lettered = header.format >= 113 ? 26 : 0;
      return switch (type) {
        case StataHeader.BYTE -> below(bytes.get(at), Byte.MAX_VALUE - lettered);
        case StataHeader.INT -> below(bytes.getShort(at), Short.MAX_VALUE - lettered);
        case StataHeader.LONG -> below(bytes.getInt(at), Integer.MAX_VALUE - lettered);
        case StataHeader.FLOAT -> Floats.decimal((float) below(bytes.getFloat(at), 0x1p127));
        case StataHeader.DOUBLE ->
            below(bytes.getDouble(at), header.format <= 105 ? 0x1p333 : 0x1p1023);
        default -> Double.NaN;
      };
    }

    private double below(double value, double firstMissing) {
      return value < firstMissing && Double.isFinite(value) ? value : Double.NaN;
    }

    @Override
    public @Nullable String label(int row) {
      double value = plain(row, NO_MARK);
      return Double.isNaN(value) ? null : texts.label(column, value);
    }

    @Override
    public Map<Integer, String> labels() {
      return labels;
    }

    @Override
    public boolean isFloat() {
      return type == StataHeader.FLOAT;
    }

    @Override
    public @Nullable String fault(int row) {
      return type == StataHeader.ALIAS
          ? "the column is an alias of one in another frame, so its values are not in this file"
          : null;
    }

    @Override
    public String text(int row) {
      int at = row * rowLength + offset;
      if (type == StataHeader.LONG_STRING) {
        return texts.longString(bytes, at);
      }
      if (type < StataHeader.LONG_STRING) {
        return decoder.decode(BinaryInput.raw(bytes, at, type));
      }
      return Cells.shown(plain(row, NO_MARK));
    }
  }
}
