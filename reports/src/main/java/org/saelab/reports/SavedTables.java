package org.saelab.reports;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.saelab.core.text.Numbers;
import org.saelab.results.csv.CsvWriter;
import org.saelab.results.table.Sheet;

/** Reads back the CSV files of a folder's results, with every code exactly as it was written. */
public final class SavedTables {
  /** These hold codes, which may look like numbers. Any other column is text if a cell is. */
  private static final Pattern TEXT_HEADER =
      Pattern.compile(
          "scenario|period|from|to|level|domain|name|variable|indicator|estimator|group|measure|parameter|sampled|flagged|table|baseline|verdict|reason|cause|same_rows|panel|series|label");

  private static final Pattern NUMBER =
      Pattern.compile("(-?(Inf|(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?))?");

  private SavedTables() {}

  /**
   * Returns a run's tables by their paths without .csv, as in summary or tables/pairs. Each is read
   * when it is asked for, as some are large.
   */
  public static Map<String, Sheet> in(Path folder) {
    Set<String> stems = new TreeSet<>();
    addStems(folder.toFile(), "", stems);
    return new AbstractMap<>() {
      @Override
      public Set<String> keySet() {
        return Collections.unmodifiableSet(stems);
      }

      @Override
      public @Nullable Sheet get(Object stem) {
        return stems.contains(stem) ? read(folder.resolve(stem + ".csv")) : null;
      }

      @Override
      public Set<Map.Entry<String, Sheet>> entrySet() {
        Map<String, Sheet> all = new TreeMap<>();
        stems.forEach(stem -> all.put(stem, get(stem)));
        return Collections.unmodifiableMap(all).entrySet();
      }
    };
  }

  private static void addStems(File folder, String prefix, Set<String> stems) {
    for (String name : Objects.requireNonNullElse(folder.list(), new String[0])) {
      if (name.endsWith(".csv")) {
        stems.add(prefix + name.substring(0, name.lastIndexOf('.')));
      } else if ((prefix + name).matches("tables|replicate-.*")) {
        addStems(new File(folder, name), prefix + name + "/", stems);
      }
    }
  }

  public static Sheet read(Path file) {
    return read(file, row -> true);
  }

  public static Sheet read(Path file, Predicate<CSVRecord> isWanted) {
    List<Cells> columns = new ArrayList<>();
    scan(
        file,
        header -> columns.add(new Cells(header)),
        row -> {
          if (isWanted.test(row)) {
            IntStream.range(0, columns.size()).forEach(c -> columns.get(c).add(row.get(c)));
          }
        });
    Sheet sheet = new Sheet(columns.isEmpty() ? 0 : columns.get(0).size());
    columns.forEach(column -> column.addTo(sheet));
    return sheet;
  }

  /** Hands over a file's rows one at a time, for a file too large to hold. */
  public static void forEachRow(Path file, Consumer<CSVRecord> rows) {
    scan(file, header -> {}, rows);
  }

  /** Reads a cell of a column of numbers. */
  public static double number(String cell) {
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell.replace("Inf", "Infinity"));
  }

  private static void scan(Path file, Consumer<String> headers, Consumer<CSVRecord> rows) {
    CSVFormat format =
        CSVFormat.DEFAULT.builder().setHeader().setAllowMissingColumnNames(true).get();
    try (CSVParser parser = format.parse(Files.newBufferedReader(file))) {
      parser.getHeaderNames().forEach(headers);
      parser.forEach(rows);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  /** One column as it is read. */
  private static final class Cells {
    private final String header;
    private final List<String> texts = new ArrayList<>();
    private final DoubleArrayList numbers = new DoubleArrayList();
    private boolean isText;

    Cells(String header) {
      this.header = CsvWriter.unguarded(header);
      isText = TEXT_HEADER.matcher(header).matches();
    }

    int size() {
      return isText ? texts.size() : numbers.size();
    }

    void add(String cell) {
      if (!isText && !NUMBER.matcher(cell).matches()) {
        isText = true;
        Arrays.stream(numbers.toDoubleArray()).forEach(value -> texts.add(Numbers.full(value)));
      }
      if (isText) {
        texts.add(CsvWriter.unguarded(cell));
      } else {
        numbers.add(number(cell));
      }
    }

    void addTo(Sheet sheet) {
      if (isText) {
        sheet.text(header, texts::get);
      } else {
        sheet.number(header, numbers::getDouble);
      }
    }
  }
}
