package org.saelab.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;

class StratifiedDesignTest {
  private final StratifiedDesign design =
      new StratifiedDesign(
          List.of(
              Stratum.of(
                  "pps",
                  new int[] {19},
                  new int[] {10, 11, 12},
                  DesignKind.PPS_SYSTEMATIC.of(new double[] {10, 20, 100}, 2)),
              Stratum.census("whole", new int[] {21, 20}),
              Stratum.of(
                  "srs",
                  new int[0],
                  IntStream.range(100, 160).toArray(),
                  DesignKind.SRS.of(new double[60], 20))));

  private static UniformRandomProvider random(long seed) {
    return RandomSource.SPLIT_MIX_64.create(seed);
  }

  @Test
  void certaintiesAreThoseSetAsideAndTheDesignsOwn() {
    assertThat(design.certainties()).containsExactly(12, 19, 20, 21);
    assertThat(design.strata().get(0).uncertain()).containsExactly(10, 11);
  }

  @Test
  void aSampleListsThePopulationsUnitsByStratum() {
    Sample sample = design.draw(random(1));
    assertThat(sample.strata()).isEqualTo(3);
    assertThat(IntStream.range(0, 3).map(h -> sample.end(h) - sample.start(h)))
        .containsExactly(1, 0, 20);
    assertThat(sample.unit(0)).isIn(10, 11);
    assertThat(sample.weight(0)).isCloseTo(sample.unit(0) == 10 ? 3 : 1.5, within(1e-12));
    for (int draw = sample.start(2); draw < sample.end(2); draw++) {
      assertThat(sample.unit(draw)).isBetween(100, 159);
      assertThat(sample.weight(draw)).isEqualTo(3);
    }
  }

  @Test
  void samplesDrawnTogetherEqualThoseDrawnAlone() {
    List<Sample> together = design.drawEach(List.of(random(0), random(1), random(2)));
    for (int i = 0; i < 3; i++) {
      assertThat(describe(together.get(i))).hasSize(21).isEqualTo(describe(design.draw(random(i))));
    }
  }

  private static List<String> describe(Sample sample) {
    return sample.draws().mapToObj(draw -> sample.unit(draw) + " " + sample.weight(draw)).toList();
  }
}
