package org.saelab.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.tables.cells.ReadOptions;
import org.saelab.testing.Prerequisites;

/**
 * The sizes, and the sum of the first numeric column, are what R's haven and readxl give. Haven
 * keeps the rows that SAS marks as deleted, so the first three files' figures are those of Parso
 * 2.0.14.
 */
@Tag("real-data")
class PublicFilesTest {
  @ParameterizedTest
  @CsvSource({
    "all_rand_normal_with_deleted.sas7bdat, 36, 8, 0, 49945",
    "all_rand_normal_with_deleted2.sas7bdat, 32, 8, 0, 46436",
    "data_page_with_deleted.sas7bdat, 997, 3, ,",
    "doubles.sas7bdat, 25, 12, 0, 45060.5974993333",
    "int_only.sas7bdat, 52, 25, 0, 15049115",
    "only_datetime.sas7bdat, 24, 19, 0, 26740397287.54",
    "new_line_errors.xlsx, 2, 1, ,",
    "no-styles-or-sharedStrings-parts.xlsx, 11, 3, 1, 804",
    "xlsx-stream-d-date-cell.xlsx, 12, 4, 2, 2.3"
  })
  void fileOfAnotherProjectIsReadWhole(
      String name, int rows, int columns, @Nullable Integer numeric, @Nullable Double sum) {
    Table table =
        TableReader.of(ReadOptions.DETECT, warning -> {})
            .read(Prerequisites.realData("public-files/" + name), List.of());
    assertThat(List.of(table.rowCount(), table.headers().size())).containsExactly(rows, columns);
    if (numeric != null) {
      double ours =
          IntStream.range(0, rows)
              .mapToDouble(row -> table.numberOrNaN(row, numeric))
              .filter(Double::isFinite)
              .sum();
      assertThat(ours).isCloseTo(sum, withinPercentage(1e-10));
    }
  }
}
