package org.saelab.estimators.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.Fixtures;
import org.saelab.tables.Table;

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

  /** The effects are ten times the error's sd, and each response has its own. */
  @Test
  void selectionFindsThePlantedEffectsOfEachResponse() {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
    double[][] y = new double[2][];
    List<Integer> planted = List.of(names.indexOf("a2"), names.indexOf("b1"));
    for (int response = 0; response < y.length; response++) {
      y[response] = random.doubles(x.rows(), -0.17, 0.17).toArray();
      for (int row : x.ones().get(planted.get(response))) {
        y[response][row]++;
      }
    }
    Selection selection = Selection.of(x, y, 0.3, 1, random);
    assertThat(selection.chosen()).isEqualTo(planted.stream().map(x.terms()::get).toList());
    assertThat(selection.summary()).endsWith("keep 2, the trees 2, stepwise AIC 2, and both 2.");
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
