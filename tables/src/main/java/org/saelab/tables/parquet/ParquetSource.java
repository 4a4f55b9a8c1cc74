package org.saelab.tables.parquet;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.ReadContext;
import org.saelab.tables.source.Block;
import org.saelab.tables.source.Source;
import org.saelab.tables.source.StoredFile;
import org.saelab.tables.source.ValueCells;

/** A Parquet file, of which only the wanted columns are unpacked. */
public final class ParquetSource implements Source {
  private final StoredFile file;
  private final ReadContext context;
  private final ParquetFileReader reader;
  private final MessageType schema;
  private final Map<String, ZoneId> zones;
  private final long rows;
  private final int blockRows;

  /** The present row group's readers, by column, and the rows that it has left. */
  private final Map<Integer, ColumnReader> readers = new TreeMap<>();

  private long left;
  private int done;

  public ParquetSource(StoredFile file, ReadContext context) throws IOException {
    this.file = file;
    this.context = context;
    try {
      reader =
          ParquetFileReader.open(
              new ParquetInput(file),
              ParquetReadOptions.builder(new PlainParquetConfiguration())
                  .withCodecFactory(new ParquetCodecs(context))
                  .withPageChecksumVerification(true)
                  .build());
      schema = reader.getFileMetaData().getSchema();
      zones = ArrowZones.of(reader.getFileMetaData().getKeyValueMetaData(), schema.getFieldCount());
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
    rows = Math.max(0, reader.getRecordCount());
    blockRows = context.blockRows(rows, schema.getFieldCount());
  }

  @Override
  public List<String> headers() {
    return schema.getFields().stream().map(field -> Cells.trim(field.getName())).toList();
  }

  @Override
  public @Nullable Supplier<Block> next(BitSet wanted) {
    int count = (int) Math.min(blockRows, rows - done);
    if (count == 0) {
      return null;
    }
    ValueCells[] columns =
        Stream.generate(ValueCells::new).limit(schema.getFieldCount()).toArray(ValueCells[]::new);
    try {
      for (int filled = 0; filled < count; ) {
        while (left == 0) {
          startRowGroup(wanted);
        }
        int more = (int) Math.min(left, count - filled);
        for (Map.Entry<Integer, ColumnReader> column : readers.entrySet()) {
          ZoneId zone = zones.get(schema.getFieldName(column.getKey()));
          ParquetValues.read(
              column.getValue(), zone, columns[column.getKey()], filled, filled + more);
        }
        filled += more;
        left -= more;
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
    wanted.stream()
        .filter(column -> !isFlat(column))
        .forEach(
            column ->
                columns[column].faultAll("the column holds lists or groups, which are not read"));
    int first = done + 1;
    done += count;
    file.reached((double) done / rows);
    return () -> new Block(count, row -> first + row, column -> columns[column]);
  }

  private void startRowGroup(BitSet wanted) throws IOException {
    int[] flat = wanted.stream().filter(this::isFlat).toArray();
    MessageType asked =
        new MessageType(schema.getName(), Arrays.stream(flat).mapToObj(schema::getType).toList());
    reader.setRequestedSchema(asked);
    PageReadStore pages = Objects.requireNonNull(reader.readNextRowGroup());
    left = pages.getRowCount();
    ColumnReadStore store =
        new ColumnReadStoreImpl(
            pages,
            new DummyRecordConverter(asked).getRootConverter(),
            asked,
            reader.getFileMetaData().getCreatedBy());
    for (int i = 0; i < flat.length; i++) {
      readers.put(flat[i], store.getColumnReader(asked.getColumns().get(i)));
    }
  }

  private boolean isFlat(int column) {
    return schema.getType(column).isPrimitive()
        && !schema.getType(column).isRepetition(org.apache.parquet.schema.Type.Repetition.REPEATED);
  }

  private InputException damaged(Exception e) {
    for (Throwable cause = e; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException refusal) {
        return refusal;
      }
    }
    return context.refusal("the Parquet file is damaged, cut short or encrypted");
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private record ParquetInput(StoredFile file) implements InputFile {
    @Override
    public long getLength() {
      return file.size;
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
      SeekableByteChannel channel = file.channel();
      return new DelegatingSeekableInputStream(Channels.newInputStream(channel)) {
        @Override
        public long getPos() throws IOException {
          return channel.position();
        }

        @Override
        public void seek(long place) throws IOException {
          channel.position(place);
        }
      };
    }
  }
}
