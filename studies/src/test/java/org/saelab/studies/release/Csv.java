package org.saelab.studies.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** An output file, read without the project's own reader. */
record Csv(String name, List<String> columns, List<CSVRecord> rows) {
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");
  private static final double RELATIVE_TOLERANCE = 1e-9;

  /** A figure that should be zero holds rounding error of about this size. */
  private static final double ABSOLUTE_TOLERANCE = 1e-12;

  static Csv read(Path folder, String name) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().setSkipHeaderRecord(true).get();
    try (CSVParser parser = CSVParser.parse(Files.readString(folder.resolve(name)), format)) {
      return new Csv(name, parser.getHeaderNames(), parser.getRecords());
    }
  }

  /** Returns a cell's number, or NaN for a blank. */
  static double number(CSVRecord row, String column) {
    return row.get(column).isEmpty() ? Double.NaN : Double.parseDouble(row.get(column));
  }

  /** Tells whether two cells hold the same text, or the same number but for rounding. */
  static boolean agree(String released, String now) {
    if (released.equals(now)) {
      return true;
    }
    if (!NUMBER.matcher(released).matches() || !NUMBER.matcher(now).matches()) {
      return false;
    }
    double expected = Double.parseDouble(released);
    return Math.abs(Double.parseDouble(now) - expected)
        <= RELATIVE_TOLERANCE * Math.abs(expected) + ABSOLUTE_TOLERANCE;
  }
}
