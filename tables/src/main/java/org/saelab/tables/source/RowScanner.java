package org.saelab.tables.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;
import org.saelab.tables.cells.Cells;

/** Splits the top of a text into trimmed rows, passing over the empty ones. */
public final class RowScanner {
  /** A row's cells and the line on which it starts. */
  public record Row(String[] cells, int line) {
    /** The number of cells up to the last one that is filled. */
    int reach() {
      int reach = cells.length;
      while (reach > 0 && cells[reach - 1].isEmpty()) {
        reach--;
      }
      return reach;
    }

    long filled() {
      return Arrays.stream(cells).filter(cell -> !cell.isEmpty()).count();
    }
  }

  private final String name;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;

  RowScanner(String text, char separator, String name) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    try {
      this.parser = CSVParser.parse(text, format);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    this.name = name;
    this.records = parser.iterator();
  }

  /** Returns the next row with something in it, or null at the end. */
  @Nullable Row next() {
    Row row = nextOfAny();
    while (row != null && row.reach() == 0) {
      row = nextOfAny();
    }
    return row;
  }

  private @Nullable Row nextOfAny() {
    int line = (int) parser.getCurrentLineNumber() + 1;
    try {
      if (!records.hasNext()) {
        return null;
      }
    } catch (UncheckedIOException e) {
      throw new InputException(name + ", row " + line + ": a quotation mark is never closed.");
    }
    String[] cells = records.next().values();
    for (int i = 0; i < cells.length; i++) {
      cells[i] = Cells.trim(cells[i]);
    }
    return new Row(cells, line);
  }
}
