package org.saelab.tables.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class RowScannerTest {
  /** An empty quoted cell at the end sends the same rows through the CSV library. */
  @Property(seed = "1", tries = 2000)
  void unquotedTextSplitsAsTheParserSplitsIt(
      @ForAll @StringLength(max = 40) @Chars({'a', '1', ' ', ',', '\t', '\n', '\r', 'é', 0xa0})
          String text,
      @ForAll boolean tabs) {
    char separator = tabs ? '\t' : ',';
    assertThat(rows(text, separator)).isEqualTo(rows(text + "\n\"\"", separator));
  }

  private static List<String> rows(String text, char separator) {
    RowScanner scanner = new RowScanner(text, separator, "text");
    return Stream.generate(scanner::next)
        .takeWhile(Objects::nonNull)
        .map(row -> row.line() + ":" + String.join("|", row.cells()))
        .toList();
  }
}
