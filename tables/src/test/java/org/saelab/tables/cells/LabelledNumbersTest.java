package org.saelab.tables.cells;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.TableSteps;
import org.saelab.tables.TableStream;

class LabelledNumbersTest {
  private static final Path FILE =
      Path.of(System.getProperty("saelab.root"), "reference/formats/stata-labels.dta");
  private static final String REMEDY = "income=if(in(income,-9,-8),NA,income)";

  private final List<String> warnings = new ArrayList<>();

  private TableReader reader(TableSteps steps) {
    return TableReader.of(ReadOptions.DETECT, warnings::add).with(steps);
  }

  private double[] numbers(TableSteps steps, String header) {
    Table table = reader(steps).readMain(FILE, List.of());
    return table.numbers(table.column(header));
  }

  @Test
  void codesAmongAmountsGetAWarningWithTheRemedy() {
    numbers(TableSteps.NONE, "income");

    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("-9 ('Refused'), -8 ('Not known')", REMEDY);
  }

  @Test
  void codesAreNoticedInArithmeticAndInAStream() {
    TableStream stream =
        reader(TableSteps.NONE.derive("monthly=income/12")).streamMain(FILE, List.of());
    int monthly = stream.shape().column("monthly");
    stream.read(
        IntStream.of(monthly),
        2,
        batch ->
            IntStream.range(0, batch.rowCount())
                .mapToDouble(row -> batch.number(row, monthly))
                .sum(),
        sum -> {});

    assertThat(warnings).singleElement().asString().contains(REMEDY);
  }

  @Test
  void codesThatAreMadeMissingOrLeftOutGetNoWarning() {
    assertThat(numbers(TableSteps.NONE.derive(REMEDY), "income")[1]).isNaN();
    assertThat(numbers(TableSteps.NONE.where("income >= 0"), "income"))
        .containsExactly(100, 250, 400, 130);
    assertThat(warnings).isEmpty();
  }

  @Test
  void topCodeAndFullyLabelledColumnGetNoWarning() {
    numbers(TableSteps.NONE, "age");
    numbers(TableSteps.NONE, "sex");

    assertThat(warnings).isEmpty();
  }

  @Test
  void codeInQuotationMarksIsToldFromItsLabel() {
    assertThat(numbers(TableSteps.NONE.where("sex != '2'"), "sex")).hasSize(6);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("'2' matches no row", "code of 'Female'");
  }
}
