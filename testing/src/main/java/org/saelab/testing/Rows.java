package org.saelab.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads the CSV files that runs and fits write. A row maps each header to its cell. */
public final class Rows {
  private Rows() {}

  public static List<Map<String, String>> read(Path file) {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser parser = CSVParser.parse(file, StandardCharsets.UTF_8, format)) {
      return parser.stream().map(CSVRecord::toMap).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a cell as a number, with NaN for a blank. */
  public static double number(Map<String, String> row, String column) {
    String cell = Objects.requireNonNull(row.get(column), column);
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell.replace("Inf", "Infinity"));
  }

  public static double[] numbers(List<Map<String, String>> rows, String column) {
    return rows.stream().mapToDouble(row -> number(row, column)).toArray();
  }

  /** Returns the rows that have a given text in a column. */
  public static List<Map<String, String>> where(
      List<Map<String, String>> rows, String column, String text) {
    return rows.stream().filter(row -> text.equals(row.get(column))).toList();
  }

  /** Returns the rows of summary.csv by "variable estimator group measure", for one scenario. */
  public static Map<String, Map<String, String>> summary(Path folder) {
    Map<String, Map<String, String>> byKey = new LinkedHashMap<>();
    for (Map<String, String> row : read(folder.resolve("summary.csv"))) {
      String key =
          String.join(
              " ", row.get("variable"), row.get("estimator"), row.get("group"), row.get("measure"));
      if (byKey.put(key, row) != null) {
        throw new IllegalStateException("summary.csv has several rows for " + key);
      }
    }
    return byKey;
  }
}
