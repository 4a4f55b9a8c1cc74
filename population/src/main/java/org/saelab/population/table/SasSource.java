package org.saelab.population.table;

import com.epam.parso.SasFileProperties;
import com.epam.parso.SasFileReader;
import com.epam.parso.impl.SasFileReaderImpl;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;

/** A SAS sas7bdat file, which the library Parso reads. */
final class SasSource implements Source {
  private final InputStream in;
  private final Opening opening;
  private final SasFileReader reader;
  private final List<String> headers;
  private final long rows;
  private final int blockRows;

  // The rows read so far, and those of them that are not deleted.
  private int done;
  private int seen;

  SasSource(StoredFile file, Opening opening) throws IOException {
    this.opening = opening;
    in = new BufferedInputStream(file.open(), 1 << 16);
    try {
      InputStream pages = SasPages.mended(in, file.size);
      if (pages == null) {
        throw damaged("");
      }
      Charset declared = opening.options().encoding();
      reader = new SasFileReaderImpl(pages, declared == null ? null : declared.name());
      SasFileProperties properties = reader.getSasFileProperties();
      headers = reader.getColumns().stream().map(column -> Cells.trim(column.getName())).toList();
      rows = properties.getRowCount();
      long declaredSize =
          properties.getHeaderLength() + properties.getPageCount() * properties.getPageLength();
      if (headers.isEmpty()
          || headers.size() != properties.getColumnsCount()
          || rows < 0
          || declaredSize > file.size
          || reader.getColumns().stream()
                  .mapToLong(column -> Math.abs((long) column.getLength()))
                  .sum()
              > Math.min(properties.getRowLength(), properties.getPageLength())
          || properties.getRowLength() > properties.getPageLength()) {
        throw damaged("");
      }
      blockRows = opening.blockRows(rows, headers.size());
    } catch (RuntimeException e) {
      in.close();
      throw e instanceof InputException refusal ? refusal : damaged("");
    }
  }

  @Override
  public List<String> headers() {
    return headers;
  }

  @Override
  public @Nullable Supplier<Block> next(BitSet wanted) {
    ValueCells[] columns =
        Stream.generate(ValueCells::new).limit(headers.size()).toArray(ValueCells[]::new);
    int first = seen + 1;
    int count = 0;
    for (; count < blockRows && done < rows; done++) {
      Object[] cells = readRow();
      // The library gives null for a row that is marked as deleted.
      if (cells != null) {
        for (int column = wanted.nextSetBit(0);
            column >= 0;
            column = wanted.nextSetBit(column + 1)) {
          add(columns[column], count, cells[column]);
        }
        count++;
      }
    }
    seen += count;
    if (done == rows && seen < rows - reader.getSasFileProperties().getDeletedRowCount()) {
      throw damaged(": it has " + seen + " of its " + rows + " rows");
    }
    Block block = new Block(count, row -> first + row, column -> columns[column]);
    return count == 0 ? null : () -> block;
  }

  private Object @Nullable [] readRow() {
    try {
      return reader.readNext();
    } catch (IOException | RuntimeException e) {
      throw damaged(" at row " + (done + 1));
    }
  }

  private static void add(ValueCells cells, int row, @Nullable Object value) {
    if (value instanceof Number number) {
      cells.number(row, number.doubleValue());
    } else if (value instanceof java.util.Date date) {
      cells.text(row, Cells.shown(date.toInstant()));
    } else if (value != null) {
      cells.text(row, value.toString());
    }
  }

  private InputException damaged(String where) {
    return opening.refusal("the sas7bdat is damaged or cut short" + where);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
