package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.ReadOptions;

/** One call of the command, as a user would make it. */
record Cli(int code, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("saelab.root"));

  /** Splits the line at spaces; each {} stands for the next value. */
  static Cli call(String line, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    List<String> args = new ArrayList<>();
    for (String word : line.split(" ")) {
      if (!word.isEmpty()) {
        args.add(word.contains("{}") ? word.replace("{}", next.next().toString()) : word);
      }
    }
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.execute(new PrintWriter(out), new PrintWriter(err), args.toArray(String[]::new));
    return new Cli(code, out.toString(), err.toString());
  }

  static Cli ok(String line, Object... values) {
    return call(line, values).succeeded();
  }

  Cli succeeded() {
    assertThat(code).as(err).isZero();
    return this;
  }

  /** Asserts exit code 2, the words on standard error with no stack trace, and no other output. */
  void isRefused(String... words) {
    assertThat(code).as(err).isEqualTo(2);
    assertThat(err).contains(words).doesNotContain("\tat ");
    assertThat(out).isEmpty();
  }

  static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the cells of one column of a CSV file. */
  static List<String> column(Path file, String header) {
    Table table = TableReader.of(ReadOptions.DETECT, warning -> {}).read(file, List.of());
    int column = table.column(header);
    return IntStream.range(0, table.rowCount()).mapToObj(row -> table.text(row, column)).toList();
  }

  /** Returns the rows of a CSV file, each of which maps the headers to its cells. */
  static List<Map<String, String>> rows(Path file) {
    Table table = TableReader.of(ReadOptions.DETECT, warning -> {}).read(file, List.of());
    List<Map<String, String>> rows = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      Map<String, String> cells = new LinkedHashMap<>();
      for (int column = 0; column < table.headers().size(); column++) {
        cells.put(table.headers().get(column), table.text(row, column));
      }
      rows.add(cells);
    }
    return rows;
  }

  /** Returns a cell as a number, with NaN for a blank. */
  static double number(Map<String, String> row, String header) {
    String cell = row.get(header);
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell.replace("Inf", "Infinity"));
  }

  /** Returns the one row that has another's domain, and its indicator where both have one. */
  static Map<String, String> matching(List<Map<String, String>> rows, Map<String, String> other) {
    List<Map<String, String>> found = new ArrayList<>();
    for (Map<String, String> row : rows) {
      String indicator = row.get("indicator");
      if (row.get("domain").equals(other.get("domain"))
          && row.getOrDefault("period", "")
              .equals(other.getOrDefault("period", row.getOrDefault("period", "")))
          && (indicator == null || indicator.equals(other.getOrDefault("indicator", indicator)))) {
        found.add(row);
      }
    }
    assertThat(found).as("%s", other).hasSize(1);
    return found.get(0);
  }
}
