package org.saelab.results.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.saelab.core.text.Numbers;
import org.saelab.results.table.Sheet;

/**
 * Writes CSV with line feeds. Text that a spreadsheet would run as a formula gets an apostrophe
 * before it; signed numbers are left alone.
 */
public final class CsvWriter {
  private static final Pattern SIGNED_NUMBER =
      Pattern.compile("[-+]([\\d.,]*([eE][-+]?\\d+)?|Inf)");

  // Minimal quoting would quote other cells than the saved folders have, so each cell names its
  // format.
  private final CSVFormat plain = CSVFormat.RFC4180.builder().setQuote(null).get();
  private final CSVFormat quoted = CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();

  private final Appendable out;
  private final StringBuilder line = new StringBuilder();
  private boolean started;

  public CsvWriter(Appendable out) {
    this.out = out;
  }

  /** Returns a written cell without the apostrophe that guards it. */
  public static String unguarded(String cell) {
    return cell.startsWith("'") && isFormula(cell.substring(1)) ? cell.substring(1) : cell;
  }

  /** Apostrophes of the text's own are passed over, so that +A and '+A are written differently. */
  private static boolean isFormula(String cell) {
    int start = 0;
    while (start < cell.length() && cell.charAt(start) == '\'') {
      start++;
    }
    return start < cell.length()
        && "=+-@\t\r".indexOf(cell.charAt(start)) >= 0
        && !SIGNED_NUMBER.matcher(cell.substring(start)).matches();
  }

  public CsvWriter text(String cell) {
    // Semicolons and tabs are quoted too, since spreadsheets in some locales split on them.
    boolean isPlain = true;
    for (int i = 0; i < cell.length() && isPlain; i++) {
      char c = cell.charAt(i);
      isPlain = c >= ' ' && c != ',' && c != '"' && c != ';';
    }
    try {
      (isPlain ? plain : quoted).print(isFormula(cell) ? "'" + cell : cell, line, !started);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    started = true;
    return this;
  }

  public CsvWriter texts(Iterable<String> cells) {
    cells.forEach(this::text);
    return this;
  }

  /** A number needs no quotes, and bypassing the library keeps a large table quick. */
  public CsvWriter number(double value) {
    line.append(started ? "," : "").append(Numbers.full(value));
    started = true;
    return this;
  }

  /** Writes a whole row of text. */
  public void row(String... cells) {
    texts(Arrays.asList(cells)).endRow();
  }

  public void endRow() {
    try {
      out.append(line.append('\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    line.setLength(0);
    started = false;
  }

  /** Writes a sheet, with its headers. */
  public void sheet(Sheet sheet) {
    texts(sheet.columns().keySet()).endRow();
    rows(sheet);
  }

  /** Writes a sheet without its headers. */
  public void rows(Sheet sheet) {
    List<Sheet.Column> columns = List.copyOf(sheet.columns().values());
    for (int row = 0; row < sheet.rows(); row++) {
      for (Sheet.Column column : columns) {
        if (column.number() != null) {
          number(column.number().applyAsDouble(row));
        } else {
          text(Objects.requireNonNull(column.text()).apply(row));
        }
      }
      endRow();
    }
  }
}
