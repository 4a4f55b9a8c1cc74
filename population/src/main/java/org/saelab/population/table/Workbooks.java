package org.saelab.population.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipInputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.saelab.population.InputException;

/**
 * Turns an xlsx workbook's first sheet with cells into comma-separated text, with a line for each
 * row.
 */
final class Workbooks {
  private static final long MOST_BYTES = TextFiles.MOST_MEGABYTES * 1_000_000L;

  private Workbooks() {}

  static String text(byte[] bytes, String name, Consumer<String> warnings) {
    try {
      requireSmall(bytes, name);
      try (ReadableWorkbook book =
          new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false))) {
        List<org.dhatim.fastexcel.reader.Sheet> sheets = book.getSheets().toList();
        for (org.dhatim.fastexcel.reader.Sheet sheet : sheets) {
          String text = lines(sheet.read(), name);
          if (!text.isBlank()) {
            if (sheets.size() > 1) {
              warnings.accept(
                  name
                      + " has "
                      + sheets.size()
                      + " sheets, and only '"
                      + sheet.getName()
                      + "' is read.");
            }
            return text;
          }
        }
        return "";
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          name + ": this is an archive or a damaged workbook. Save the table as xlsx or CSV.");
    }
  }

  private static void requireSmall(byte[] bytes, String name) throws IOException {
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      byte[] chunk = new byte[1 << 16];
      long size = 0;
      while (in.getNextEntry() != null) {
        for (int read = 0; read >= 0 && size <= MOST_BYTES; read = in.read(chunk)) {
          size += read;
        }
        if (size > MOST_BYTES) {
          throw TextFiles.tooLarge(name);
        }
      }
    } catch (java.util.zip.ZipException e) {
      // Some writers stream their entries in a form that only the archive's directory explains.
      try (org.apache.commons.compress.archivers.zip.ZipFile zip =
          org.apache.commons.compress.archivers.zip.ZipFile.builder().setByteArray(bytes).get()) {
        if (Collections.list(zip.getEntries()).stream().mapToLong(entry -> entry.getSize()).sum()
            > MOST_BYTES) {
          throw TextFiles.tooLarge(name);
        }
      }
    }
  }

  private static String lines(List<Row> rows, String name) {
    int width = rows.stream().mapToInt(Row::getCellCount).max().orElse(0);
    if (width > TableReader.MOST_COLUMNS || (long) width * rows.size() > MOST_BYTES) {
      throw new InputException(
          name
              + ": more than the limit of "
              + TableReader.MOST_COLUMNS
              + " columns, or of "
              + MOST_BYTES
              + " cells.");
    }
    StringBuilder out = new StringBuilder();
    int line = 1;
    for (Row row : rows) {
      List<String> cells =
          IntStream.range(0, width)
              .mapToObj(column -> row.getOptionalCell(column).map(Workbooks::shown).orElse(""))
              .toList();
      if (!cells.stream().allMatch(String::isEmpty)) {
        out.append("\n".repeat(Math.max(0, Math.min(1 << 20, row.getRowNum()) - line)));
        out.append(
            cells.stream()
                .map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(",", "", "\n")));
        line = row.getRowNum() + 1;
      }
    }
    return out.toString();
  }

  /**
   * A number keeps all its digits, unless its format shows it as a date or as a code with leading
   * zeros.
   */
  private static String shown(Cell cell) {
    if (cell.getType() == CellType.ERROR) {
      return String.valueOf(cell.getRawValue());
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getText();
    }
    String format =
        Objects.requireNonNullElse(cell.getDataFormatString(), "")
            .replaceAll("\"[^\"]*\"|\\[[^]]*]", "")
            .toLowerCase(Locale.ROOT);
    if (format.contains("yy")) {
      return cell.asDate().toLocalDate().toString();
    }
    String plain =
        Math.abs(number.scale()) > 30
            ? number.toString()
            : number.stripTrailingZeros().toPlainString();
    return format.matches("00+") && plain.matches("\\d+")
        ? "0".repeat(Math.max(0, format.length() - plain.length())) + plain
        : plain;
  }
}
