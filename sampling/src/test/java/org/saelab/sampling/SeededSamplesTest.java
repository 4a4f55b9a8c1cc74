package org.saelab.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Saved runs are extended and paired, so a seed's samples never change. */
class SeededSamplesTest {
  /**
   * The hashes are those of release 0.1.0. The larger frames span several of a design's batches.
   */
  @ParameterizedTest
  @CsvSource({
    "SRS, 20011, 3000, 803579123660445997",
    "SRS, 70, 50, -5754626456929463910",
    "POISSON, 20011, 3000, 5268444394289270873",
    "POISSON, 70, 50, -8710253643505490798",
    "PPS_WR, 20011, 3000, -1347395704037140032",
    "PPS_WR, 70, 50, 3254342670223803736",
    "SAMPFORD, 20011, 300, -4260664764742829093",
    "SAMPFORD, 70, 5, 2594787991606355871"
  })
  void aSeedGivesTheSamplesOfTheRelease(DesignKind kind, int units, int size, long expected) {
    UniformRandomProvider random = RandomSource.L64_X128_MIX.create(1L);
    Design design = kind.of(random.doubles(units).map(u -> 1 / (0.01 + u)).toArray(), size);
    long[] hash = {0};
    for (int sample = 0; sample < 20; sample++) {
      design.draw(random, (unit, weight) -> hash[0] = hash[0] * 31 + unit);
    }
    assertThat(hash[0]).isEqualTo(expected);
  }
}
