package org.saelab.reports;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.saelab.results.csv.CsvWriter;
import org.saelab.results.table.Sheet;

/** Reads back the CSV files of a folder's results, with every code exactly as it was written. */
public final class SavedTables {
  private static final Set<String> TEXT_COLUMNS =
      Set.of(
          "scenario",
          "period",
          "from",
          "to",
          "level",
          "domain",
          "name",
          "variable",
          "indicator",
          "estimator",
          "group",
          "measure",
          "parameter",
          "sampled",
          "flagged");

  private SavedTables() {}

  public static Sheet read(Path file) {
    return read(file, row -> true);
  }

  public static Sheet read(Path file, Predicate<CSVRecord> isWanted) {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser parser = format.parse(Files.newBufferedReader(file))) {
      List<Cells> columns = parser.getHeaderNames().stream().map(Cells::new).toList();
      int rows = 0;
      for (CSVRecord row : parser) {
        if (isWanted.test(row)) {
          columns.forEach(column -> column.add(row.get(column.header)));
          rows++;
        }
      }
      Sheet sheet = new Sheet(rows);
      columns.forEach(column -> column.addTo(sheet));
      return sheet;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  /** One column as it is read. */
  private static final class Cells {
    private final String header;
    private final List<String> texts = new ArrayList<>();
    private final DoubleArrayList numbers = new DoubleArrayList();

    Cells(String header) {
      this.header = header;
    }

    void add(String cell) {
      if (TEXT_COLUMNS.contains(header)) {
        texts.add(CsvWriter.unguarded(cell));
      } else {
        numbers.add(
            cell.isEmpty() ? Double.NaN : Double.parseDouble(cell.replace("Inf", "Infinity")));
      }
    }

    void addTo(Sheet sheet) {
      if (TEXT_COLUMNS.contains(header)) {
        sheet.text(CsvWriter.unguarded(header), texts::get);
      } else {
        sheet.number(CsvWriter.unguarded(header), numbers::getDouble);
      }
    }
  }
}
