package org.saelab.estimators.area.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogProductTest {
  @ParameterizedTest
  @CsvSource({"0, 1", "3, 1", "101, 1", "101, 40", "1002, 200"})
  void isTheSumOfTheLogsWhateverTheSizes(int count, double reach) {
    double[] logs = RandomSource.L64_X128_MIX.create(1L).doubles(count, -reach, reach).toArray();
    assertThat(new LogProduct().of(Arrays.stream(logs).map(Math::exp).toArray()))
        .isCloseTo(Arrays.stream(logs).sum(), within(1e-9));
  }
}
