package org.saelab.population.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkbooksTest {
  @Test
  void workbookKeepsCodesDatesDigitsAndRowNumbers() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      var sheet = book.newWorksheet("data");
      sheet.value(0, 0, "A title");
      IntStream.range(0, 3)
          .forEach(
              column ->
                  sheet.value(2, column, List.of("Domain", "Period", "Estimate").get(column)));
      sheet.value(3, 0, 1001);
      sheet.style(3, 0).format("00000").set();
      sheet.value(3, 1, java.time.LocalDate.of(2018, 2, 1));
      sheet.style(3, 1).format("mmm-yy").set();
      sheet.value(3, 2, 1.234);
      sheet.value(5, 0, "007");
    }
    Table table =
        TableReader.of(ReadOptions.DETECT, warning -> {})
            .parse(bytes.toByteArray(), "t.xlsx", List.of("domain"));
    assertThat(List.of(table.text(0, 0), table.text(0, 1), table.text(1, 0)))
        .containsExactly("01001", "2018-02-01", "007");
    assertThat(Arrays.toString(table.numbers(table.column("estimate")))).isEqualTo("[1.234, NaN]");
    assertThat(table.line(1)).isEqualTo(6);
  }
}
