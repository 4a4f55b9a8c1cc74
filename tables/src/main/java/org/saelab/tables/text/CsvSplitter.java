package org.saelab.tables.text;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits text with FastCSV, and passes each cell to a subclass as a range of characters. */
abstract class CsvSplitter extends CsvCallbackHandler<Integer> {
  /** Follows the text, which never has it. A quoted cell that takes it in was never closed. */
  private static final char END = '\0';

  final char separator;

  /** The line on which the present row starts. */
  int line;

  private int cellCount;
  private int firstLine;
  private boolean isOpen;

  CsvSplitter(char separator) {
    this.separator = separator;
  }

  /** Sees a quoted cell before it is added. */
  void noteQuoted(char[] chars, int from, int length) {}

  abstract void addCell(int column, char[] chars, int from, int length);

  /** Ends a row that has cells, and tells whether to read on. */
  abstract boolean endRow(int cells);

  /**
   * Splits whole lines, and returns false if they end inside a quoted cell. That cell's row is then
   * not added, and starts on {@link #line}.
   */
  final boolean split(String text, int lineOfText) {
    firstLine = lineOfText;
    boolean hasQuotes = text.indexOf('"') >= 0;
    CsvReader.CsvReaderBuilder format =
        CsvReader.builder()
            .fieldSeparator(separator)
            .trimWhitespacesAroundQuotes(hasQuotes)
            .allowExtraFields(true)
            .allowMissingFields(true);

    try {
      for (int cells : format.build(this, new StringReader(hasQuotes ? text + END : text))) {
        if (isOpen || !endRow(cells)) {
          break;
        }
      }
      return !isOpen;
    } catch (CsvParseException e) {
      return splitLeniently(text, line);
    }
  }

  /**
   * FastCSV takes spaces before an opening quotation mark or text after a closing one, as in "Big"
   * Apple, but not both. Commons CSV does, more slowly, so it reads on from such a row.
   */
  private boolean splitLeniently(String text, int fromLine) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      beginRecord(1);
      for (CSVRecord cells : parser) {
        if (line >= fromLine) {
          cells.forEach(cell -> addField(cell.toCharArray(), 0, cell.length(), true));
          if (!endRow(cellCount)) {
            break;
          }
        }
        beginRecord(parser.getCurrentLineNumber() + 1);
      }
      return true;
    } catch (IOException | UncheckedIOException e) {
      return false;
    }
  }

  @Override
  protected final void beginRecord(long lineInText) {
    line = firstLine + (int) lineInText - 1;
    cellCount = 0;
  }

  @Override
  protected final void addField(char[] chars, int from, int length, boolean isQuoted) {
    if (isQuoted) {
      isOpen = length > 0 && chars[from + length - 1] == END;
      noteQuoted(chars, from, isOpen ? 0 : length);
    }
    addCell(cellCount++, chars, from, length);
  }

  @Override
  protected final Integer buildRecord() {
    return cellCount;
  }

  @Override
  protected final RecordType getRecordType() {
    return cellCount == 0 ? RecordType.EMPTY : RecordType.DATA;
  }

  @Override
  protected final int getFieldCount() {
    return cellCount;
  }

  @Override
  protected final void setComment(char[] chars, int from, int length) {}

  @Override
  protected final void setEmpty() {}
}
