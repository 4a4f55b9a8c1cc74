package org.saelab.estimators.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.Fixtures;
import org.saelab.population.table.Table;

class SelectionTest {
  private final Table units = Fixtures.table("units");
  private final Indicators x =
      Indicators.ofFactors(
          Stream.of("a", "b", "c")
              .map(
                  name ->
                      Arrays.stream(Fixtures.column(units, name))
                          .mapToInt(level -> (int) level)
                          .toArray())
              .toArray(int[][]::new));
  private final List<String> names =
      x.terms().stream()
          .map(
              term ->
                  term.name((factor, level) -> "abc".charAt(factor) + "" + level).replace(':', '_'))
          .toList();

  @Test
  void lassoPathEqualsGlmnets() {
    Table expected = Fixtures.table("lasso");
    MultiLasso lasso =
        new MultiLasso(
            x,
            new double[][] {Fixtures.column(units, "y1"), Fixtures.column(units, "y2")},
            row -> true,
            1e-20);
    assertThat(lasso.largestPenalty()).isCloseTo(expected.numbers(0)[0], within(1e-10));
    for (int row = 0; row < expected.rowCount(); row++) {
      lasso.descend(expected.numbers(0)[row]);
      assertThat(lasso.coefficients(names.indexOf(expected.text(row, 1))))
          .containsExactly(
              new double[] {expected.numbers(2)[row], expected.numbers(3)[row]}, within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({"y1, step", "y2, step", "y1, tree", "y2, tree"})
  void keptColumnsEqualRs(String y, String method) {
    Table expected = Fixtures.table("selected");
    BitSet kept =
        method.equals("step")
            ? Stepwise.select(x, Fixtures.column(units, y))
            : RegressionTree.splits(x, Fixtures.column(units, y));
    assertThat(kept.stream().mapToObj(names::get))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, expected.rowCount())
                .filter(
                    row -> expected.text(row, 0).equals(y) && expected.text(row, 1).equals(method))
                .mapToObj(row -> expected.text(row, 2))
                .toList());
  }
}
