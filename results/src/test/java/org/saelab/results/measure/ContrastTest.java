package org.saelab.results.measure;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContrastTest {
  private static final Overlap SAME = new Overlap(100, 100, 100);

  private static Contrast gainOf(double gain, double mcse, int blocks) {
    return new Contrast(
        Figure.ABSENT,
        Figure.ABSENT,
        new Figure(gain, mcse, 100, 0),
        SAME,
        Contrast.MARGIN,
        blocks);
  }

  /** With 1,000 blocks, the interval is the ratio ± 1.962 errors. */
  @ParameterizedTest
  @CsvSource({
    "0.999999999, 1e-12, equivalent",
    "0.995, 0.002, equivalent",
    "0.995, 0.0025, equivalent",
    "0.994, 0.0025, better",
    "1.006, 0.0025, worse",
    "1, 0.006, too close to call"
  })
  void ratioWhoseWholeIntervalIsWithinTheMarginIsEquivalent(
      double ratio, double mcse, String verdict) {
    Figure gain = new Figure(1 - ratio, mcse, 1000, 0);
    Contrast contrast =
        new Contrast(
            Figure.ABSENT, new Figure(ratio, mcse, 1000, 0), gain, SAME, Contrast.MARGIN, 1000);
    assertThat(contrast.verdict()).isEqualTo(verdict);
  }

  /** The points are R's qt(0.975, blocks - 1). */
  @ParameterizedTest
  @CsvSource({
    "2, 12.706",
    "3, 4.303",
    "4, 3.182",
    "5, 2.776",
    "10, 2.262",
    "31, 2.042",
    "1000, 1.962"
  })
  void verdictTurnsWithinOnePercentOfThePointOfT(int blocks, double point) {
    assertThat(gainOf(0.99 * point, 1, blocks).verdict()).isEqualTo("too close to call");
    assertThat(gainOf(1.01 * point, 1, blocks).verdict()).isEqualTo("better");
    assertThat(gainOf(-1.01 * point, 1, blocks).verdict()).isEqualTo("worse");
  }

  @Test
  void gainWithoutAnErrorGetsNoVerdict() {
    assertThat(gainOf(5, Double.NaN, 10).verdict()).isEqualTo("too close to call");
  }

  /** For a power of 80%, 100 ((1.96 + 0.84) / 0.9)² is 967.9. */
  @Test
  void replicatesToSettleAreGivenOnlyForAnOpenQuestion() {
    assertThat(gainOf(0.9, 1, 50).replicatesToSettle()).isEqualTo(968);
    assertThat(gainOf(5, 1, 2).replicatesToSettle()).as("more than were run").isEqualTo(101);
    assertThat(gainOf(5, 1, 50).replicatesToSettle()).isNaN();
    assertThat(gainOf(0, 1, 50).replicatesToSettle()).isNaN();
  }
}
