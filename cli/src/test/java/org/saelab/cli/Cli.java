package org.saelab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saelab.population.table.ReadOptions;
import org.saelab.population.table.Table;
import org.saelab.population.table.TableReader;

/** One call of the command, as a user would make it. */
record Cli(int code, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("saelab.root"));

  /** Splits the line at spaces; each {} stands for the next value. */
  static Cli call(String line, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    String[] args =
        Arrays.stream(line.split(" "))
            .map(word -> word.contains("{}") ? word.replace("{}", next.next().toString()) : word)
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.execute(new PrintWriter(out), new PrintWriter(err), args);
    return new Cli(code, out.toString(), err.toString());
  }

  static Cli ok(String line, Object... values) {
    Cli result = call(line, values);
    assertThat(result.code()).as(result.err()).isZero();
    return result;
  }

  void isRefused(String... words) {
    assertThat(code).as(err).isEqualTo(2);
    assertThat(err).contains(words).doesNotContain("\tat ");
  }

  /** Returns one of the real data sets, or skips the test where they are absent. */
  static Path realData(String name) {
    Path path = ROOT.resolve("../shared/data").resolve(name);
    assumeTrue(Files.exists(path), "the real data set " + name + " is not beside the checkout");
    return path;
  }

  static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Map<String, String>> rows(Path file) {
    Table table = TableReader.of(ReadOptions.DETECT, warning -> {}).read(file, List.of());
    return IntStream.range(0, table.rowCount())
        .mapToObj(
            row ->
                IntStream.range(0, table.headers().size())
                    .boxed()
                    .collect(
                        Collectors.toMap(table.headers()::get, column -> table.text(row, column))))
        .toList();
  }

  static double number(Map<String, String> row, String column) {
    return row.get(column).isEmpty() ? Double.NaN : Double.parseDouble(row.get(column));
  }

  /** Returns the rows of summary.csv by "variable estimator group measure", for one scenario. */
  static Map<String, Map<String, String>> summary(Path folder) {
    return rows(folder.resolve("summary.csv")).stream()
        .collect(
            Collectors.toMap(
                row ->
                    String.join(
                        " ",
                        row.get("variable"),
                        row.get("estimator"),
                        row.get("group"),
                        row.get("measure")),
                row -> row));
  }

  /** Returns a program's name, or skips the test where it is not installed. */
  static String program(String name) {
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
        name + " is not installed");
    return name;
  }
}
