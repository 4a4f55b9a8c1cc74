package org.saelab.benchmarks;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.results.table.Sheet;

class OwnContestsTest {
  @ParameterizedTest
  @CsvSource({"0, 2, row 0", "11, 2, row 11", "1.5, 2, row 1.5", "3, -1, not positive"})
  void whatIsNoSampleGetsNoRate(double row, double weight, String cause) {
    assertThatThrownBy(() -> OwnContests.requireSample(oneUnit(row, weight), 10))
        .isInstanceOf(Contest.Unavailable.class)
        .hasMessageContaining(cause);
  }

  @Test
  void theFramesLastRowMayBeDrawn() {
    assertThatCode(() -> OwnContests.requireSample(oneUnit(10, 10), 10)).doesNotThrowAnyException();
  }

  private static Sheet oneUnit(double row, double weight) {
    return new Sheet(1).number("row", i -> row).number("weight", i -> weight);
  }
}
