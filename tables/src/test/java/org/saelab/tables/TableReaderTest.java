package org.saelab.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.saelab.population.InputException;
import org.saelab.tables.cells.ReadOptions;

class TableReaderTest {
  private static Table read(byte[] bytes) {
    return TableReader.of(ReadOptions.DETECT, warning -> {})
        .parse(bytes, "t.csv", List.of("domain", "estimate"));
  }

  private static Table read(String text) {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  static Stream<Arguments> forms() {
    String clean = "domain,estimate\nSão,1234.5\n007,\n";
    return Stream.of(
        Arguments.of(clean, "UTF-8"),
        Arguments.of("\uFEFF" + clean, "UTF-8"),
        Arguments.of(clean, "UTF-16"),
        Arguments.of(clean, "UTF-16LE"),
        Arguments.of(clean.replace('\n', '\r') + "\u001a", "UTF-8"),
        Arguments.of(clean, "windows-1252"),
        Arguments.of("Source: x, y, z\ndomain;estimate\nSão;1234,5\n007;\n", "UTF-8"),
        Arguments.of("Domain; ESTIMATE \r\nSão;1.234,5\r\n007;NA\r\n", "UTF-8"),
        Arguments.of("Table 1\n\ndomain\testimate\nSão\t1,234.5\n\t\n007\t.\n", "UTF-8"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheCleanFilesValues(String text, String encoding) {
    Table table = read(text.getBytes(Charset.forName(encoding)));
    assertThat(List.of(table.text(0, table.column("domain")), table.text(1, 0)))
        .containsExactly("São", "007");
    assertThat(Arrays.toString(table.numbers(table.column("estimate")))).isEqualTo("[1234.5, NaN]");
  }

  static Stream<Arguments> quoting() {
    return Stream.of(
        Arguments.of("\"a, \"\"b\"\"\"", "a, \"b\""),
        Arguments.of(" \"a, b\" ", "a, b"),
        Arguments.of("\"Big\" Apple", "Big Apple"),
        Arguments.of("\"12\" pipe\"", "12 pipe\""),
        Arguments.of("12\" pipe", "12\" pipe"),
        Arguments.of("\"a\r\nb\"", "a\r\nb"));
  }

  @ParameterizedTest
  @MethodSource("quoting")
  void quotedCellIsReadAmongOtherKinds(String cell, String text) {
    Table table = read("estimate,domain\n1," + cell + "\n\n2, \"c,d\"\n3," + cell);
    assertThat(List.of(table.text(0, 1), table.text(1, 1), table.text(2, 1)))
        .containsExactly(text, "c,d", text);
    assertThat(table.line(1)).isEqualTo(3 + text.lines().count());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,\"1|never closed",
        "\"a\"b,\"1|never closed",
        "a|1 cells",
        "a,1,2|3 cells",
        "domain,estimate|repeated"
      })
  void faultyRowIsNamed(String row, String cause) {
    assertThatThrownBy(() -> read("domain,estimate\nb,1\n" + row + "\nc,2\nd,3\n"))
        .hasMessageContainingAll("row 3", cause);
  }

  @Test
  void ambiguousNumberNamesTheOptionThatDecides() {
    assertThatThrownBy(() -> read("domain\testimate\na\t1,234\n").numbers(1))
        .hasMessageContaining("--decimal");
  }

  @Test
  void wordAmongNumbersIsNamedByRowAndColumn() {
    assertThatThrownBy(() -> read("domain,estimate\na,1\nb,two\n").numbers(1))
        .hasMessageContainingAll("t.csv", "row 3", "estimate", "two");
  }

  @Property(seed = "1", tries = 300)
  void numbersSurviveARoundTrip(@ForAll @Size(min = 1, max = 20) List<Double> values) {
    Table table =
        read(
            values.stream()
                .map(value -> "a," + value)
                .collect(Collectors.joining("\n", "domain,estimate\n", "")));
    assertThat(table.numbers(1)).containsExactly(values.stream().mapToDouble(x -> x).toArray());
  }

  @Property(seed = "1", tries = 3000)
  void anyTextGivesATableOrACleanRefusal(
      @ForAll
          @net.jqwik.api.constraints.Chars({
            ',', ';', '\t', '"', '\n', '\r', '1', '.', 'e', '-', ' ', 'a', '\0', 'é'
          })
          @StringLength(max = 40)
          String text) {
    try {
      Table table = read(text);
      for (int column = 0; column < table.headers().size(); column++) {
        assertThat(table.numbers(column)).hasSize(table.rowCount());
      }
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith("t.csv");
    }
  }

  @Test
  void plusMinusIsReadBeforeAMarginOfErrorAndNowhereElse() {
    String text = "code,error,Total!!Margin of Error\na,±633,±0.5\nb,\"±1,484.5\",+/-2\n";
    Table table =
        TableReader.of(ReadOptions.DETECT, warning -> {})
            .parse(text.getBytes(UTF_8), "acs.csv", List.of());

    assertThat(table.margins(1)).containsExactly(633, 1484.5);
    assertThat(table.numbers(2)).containsExactly(0.5, 2);
    assertThatThrownBy(() -> table.numbers(1)).hasMessageContaining("'±633' is not a number");
  }
}
