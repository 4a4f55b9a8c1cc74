package org.saelab.results.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.results.table.Sheet;

class CsvWriterTest {
  private static String line(String... cells) {
    StringBuilder out = new StringBuilder();
    new CsvWriter(out).row(cells);
    return out.toString();
  }

  @Provide
  Arbitrary<List<String>> rows() {
    return Arbitraries.strings()
        .withChars("a1é ,;\"'\n\r\t=+-@.")
        .ofMaxLength(6)
        .list()
        .ofMinSize(2)
        .ofMaxSize(5);
  }

  @Property(seed = "1", tries = 500)
  void anotherParserReadsTheCellsBack(@ForAll("rows") List<String> cells) throws IOException {
    List<CSVRecord> records =
        CSVFormat.RFC4180.parse(new StringReader(line(cells.toArray(String[]::new)))).getRecords();
    assertThat(records).hasSize(1);
    assertThat(records.get(0).toList()).map(CsvWriter::unguarded).isEqualTo(cells);
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+A1", "-A1", "@SUM(A1)", "-1+1"})
  void formulaGetsAnApostrophe(String cell) {
    assertThat(line(cell)).isEqualTo("'" + cell + "\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1.5", "+2", "-1e-7", "-Inf", "007", "a=b", "'s-Hertogenbosch"})
  void signedNumberAndPlainTextAreLeftAlone(String cell) {
    assertThat(line(cell)).isEqualTo(cell + "\n");
    assertThat(CsvWriter.unguarded(cell)).isEqualTo(cell);
  }

  @Test
  void separatorsOfOtherLocalesAreQuoted() {
    assertThat(line("a;b", "c\td")).isEqualTo("\"a;b\",\"c\td\"\n");
  }

  @Test
  void sheetWritesItsColumnsInOrderWithABlankForNaN() {
    StringBuilder out = new StringBuilder();
    new CsvWriter(out)
        .sheet(
            new Sheet(2)
                .text("domain", row -> "0" + row)
                .number("estimate", new double[] {-1.5, Double.NaN}));
    assertThat(out).hasToString("domain,estimate\n00,-1.5\n01,\n");
  }
}
