package org.saelab.tables.source;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;

/** A SAS or SPSS file, whose records are unpacked one by one into cells. */
public final class RecordSource implements Source {
  /** A streamed block ends early when it has this much text. */
  private static final int MOST_BLOCK_TEXT = 1 << 23;

  /** A file's records, from first to last. */
  public interface Records {
    /** Returns the next record, which holds until the next call; null at the end. */
    @Nullable ByteBuffer next() throws IOException;
  }

  /** Reads what a file says of itself, and returns its source. */
  public interface Opener {
    RecordSource open(BinaryInput in) throws IOException;
  }

  private final BinaryInput in;
  private final List<Variable> variables;
  private final Records records;
  private int done;
  private long textLength;

  public RecordSource(BinaryInput in, List<Variable> variables, Records records) {
    this.in = in;
    this.variables = variables;
    this.records = records;
    in.context.requireWidth(variables.size());
  }

  /** The offsets inside a part of a file are checked by the buffer that holds the part. */
  public static RecordSource open(BinaryInput in, Opener opener) throws IOException {
    try {
      return opener.open(in);
    } catch (IndexOutOfBoundsException | BufferUnderflowException e) {
      in.close();
      throw in.damaged("the description of its columns points outside itself");
    } catch (IOException | InputException e) {
      in.close();
      throw e;
    }
  }

  @Override
  public List<String> headers() {
    return variables.stream().map(Variable::name).toList();
  }

  @Override
  public @Nullable Supplier<Block> next(BitSet wanted) throws IOException {
    int[] read = wanted.stream().toArray();
    LabelledCells[] columns =
        variables.stream().map(LabelledCells::new).toArray(LabelledCells[]::new);
    int first = done + 1;
    int count = 0;
    textLength = 0;
    for (ByteBuffer record = nextRecord(); record != null; record = nextRecord()) {
      for (int column : read) {
        add(variables.get(column), record, columns[column], count);
      }
      count++;
      if (isFull(count)) {
        break;
      }
    }
    done += count;
    in.reportProgress();
    for (int column : read) {
      if (first == 1 && variables.get(column) instanceof Variable.Numeric numeric) {
        numeric.labels().warnIfMisleading(in.context, numeric.name());
      }
    }
    Block block = new Block(count, row -> first + row, column -> columns[column]);
    return count == 0 ? null : () -> block;
  }

  /** Tells whether a block ends here, and refuses a table that has grown past the limits. */
  private boolean isFull(int count) {
    int blockRows = in.context.blockRows((long) done + count, variables.size());
    StoredFile.requireHoldable(textLength, in.context.name());
    return !in.context.whole() && (count >= blockRows || textLength > MOST_BLOCK_TEXT);
  }

  private @Nullable ByteBuffer nextRecord() throws IOException {
    try {
      return records.next();
    } catch (IndexOutOfBoundsException | BufferUnderflowException e) {
      throw in.damaged("a row lies outside its place");
    }
  }

  private void add(Variable variable, ByteBuffer record, ValueCells cells, int row) {
    if (variable instanceof Variable.Numeric numeric) {
      double value = numeric.value().applyAsDouble(record);
      String date = Double.isNaN(value) ? null : numeric.date().apply(value);
      if (date == null) {
        cells.number(row, value);
      } else {
        cells.text(row, date);
      }
    } else if (variable instanceof Variable.Text text) {
      String value = text.value().apply(record);
      textLength += value.length();
      cells.text(row, value);
      if (text.labels().containsKey(value) && value.matches("-?\\d{1,15}")) {
        cells.number(row, Double.parseDouble(value));
      }
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** A labelled value shows its label, and counts as its number. */
  private static final class LabelledCells extends ValueCells {
    private final ValueLabels ofNumbers;
    private final Map<String, String> ofTexts;

    LabelledCells(Variable variable) {
      ofNumbers =
          variable instanceof Variable.Numeric numeric ? numeric.labels() : ValueLabels.NONE;
      ofTexts = variable instanceof Variable.Text text ? text.labels() : Map.of();
    }

    @Override
    public @Nullable String label(int row) {
      return ofTexts.isEmpty() ? ofNumbers.of(plain(row, NO_MARK)) : ofTexts.get(text(row));
    }

    @Override
    public Map<Integer, String> labels() {
      return ofNumbers.ofCodes();
    }
  }
}
