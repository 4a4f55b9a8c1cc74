package org.saelab.tables.source;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
    ValueCells[] columns =
        Stream.generate(ValueCells::new).limit(variables.size()).toArray(ValueCells[]::new);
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
    Block block =
        new Block(count, row -> first + row, at -> labelled(variables.get(at), columns[at]));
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

  private static StoredCells labelled(Variable variable, ValueCells cells) {
    if (variable instanceof Variable.Numeric numeric) {
      ValueLabels labels = numeric.labels();
      return new LabelledCells(
          cells, row -> labels.of(cells.plain(row, StoredCells.NO_MARK)), labels.ofCodes());
    }
    Map<String, String> labels = ((Variable.Text) variable).labels();
    return new LabelledCells(cells, row -> labels.get(cells.text(row)), Map.of());
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** A labelled value shows its label, and counts as its number. */
  private record LabelledCells(
      ValueCells values, IntFunction<@Nullable String> label, Map<Integer, String> labels)
      implements StoredCells {
    @Override
    public String text(int row) {
      String text = label.apply(row);
      return text == null ? stored(row) : text;
    }

    @Override
    public double plain(int row, char mark) {
      return values.plain(row, mark);
    }

    @Override
    public String stored(int row) {
      return values.text(row);
    }

    @Override
    public @Nullable String fault(int row) {
      return values.fault(row);
    }
  }
}
