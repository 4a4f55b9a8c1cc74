package org.saelab.estimators.survey.totals;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HotDeckTest {
  /** Three trends, industries and sizes. Each donor's ratio is its place in this list. */
  private final HotDeck deck =
      new HotDeck(3, 3, 3, new int[] {0, 0, 1, 3, 9}, new double[] {0, 1, 2, 3, 4});

  @ParameterizedTest
  @CsvSource({"0, 2", "2, 3", "6, 4", "18, 5"})
  void anEmptyCellGivesUpSizeThenIndustryThenTrend(int cell, int donors) {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
    assertThat(deck.isEmpty(cell)).isEqualTo(cell != 0);
    assertThat(
            DoubleStream.generate(() -> deck.draw(cell, random))
                .limit(200)
                .distinct()
                .sorted()
                .toArray())
        .isEqualTo(IntStream.range(0, donors).asDoubleStream().toArray());
  }
}
