package org.saelab.population.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.saelab.population.InputException;

/**
 * Splits text into trimmed rows, passing over the empty ones. Text without a quotation mark needs
 * no parser, and is split here in a fraction of its time.
 */
final class RowScanner {
  /** A row's cells and the line on which it starts. */
  record Row(String[] cells, int line) {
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

  /** Gives every row in turn, empty or not, and then null. */
  private interface Source {
    @Nullable Row next();
  }

  private final Source source;

  RowScanner(String text, char separator, String name) {
    source =
        text.indexOf('"') < 0 ? new Unquoted(text, separator) : new Quoted(text, separator, name);
  }

  /** Returns the next row with something in it, or null at the end. */
  @Nullable Row next() {
    Row row = source.next();
    while (row != null && row.reach() == 0) {
      row = source.next();
    }
    return row;
  }

  private static final class Unquoted implements Source {
    private final String text;
    private final char separator;
    private String[] cells = new String[16];
    private int at;
    private int line;

    Unquoted(String text, char separator) {
      this.text = text;
      this.separator = separator;
    }

    @Override
    public @Nullable Row next() {
      if (at >= text.length()) {
        return null;
      }
      int count = 0;
      do {
        if (count == cells.length) {
          cells = Arrays.copyOf(cells, 2 * count);
        }
        int end = cellEnd();
        cells[count++] = Cells.trim(text.substring(at, end));
        at = end + 1;
      } while (at <= text.length() && text.charAt(at - 1) == separator);
      at += text.startsWith("\r\n", at - 1) ? 1 : 0;
      return new Row(Arrays.copyOf(cells, count), ++line);
    }

    private int cellEnd() {
      for (int end = at; end < text.length(); end++) {
        char c = text.charAt(end);
        if (c == separator || c == '\n' || c == '\r') {
          return end;
        }
      }
      return text.length();
    }
  }

  private static final class Quoted implements Source {
    private final String name;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;

    Quoted(String text, char separator, String name) {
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

    @Override
    public @Nullable Row next() {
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
}
