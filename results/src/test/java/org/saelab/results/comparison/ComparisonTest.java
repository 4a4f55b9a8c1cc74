package org.saelab.results.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Summary;

class ComparisonTest {
  /** A paper printed 1.0, from 100 replicates. */
  private static final PublishedCell CELL =
      new PublishedCell("1", new Summary.Key("s", "y", "e", "g", "m"), 1, 0.05, 100);

  private static Comparison judge(double value, double mcse, int replicates) {
    return Comparison.judge(CELL, new Figure(value, mcse, replicates, 0), Optional.empty());
  }

  /**
   * With 300 replicates of ours the paper's error is √3 times ours, and the two combine to twice.
   */
  @ParameterizedTest
  @CsvSource({
    "1.47, 100, AGREES",
    "1.48, 100, DIFFERS",
    "0.53, 100, AGREES",
    "0.52, 100, DIFFERS",
    "1.64, 300, AGREES",
    "1.66, 300, DIFFERS"
  })
  void verdictAllowsThreeCombinedErrorsAndTheRounding(
      double ours, int replicates, Comparison.Verdict verdict) {
    assertThat(judge(ours, 0.1, replicates).verdict()).isEqualTo(verdict);
  }

  @Test
  void exactFigureAtTheEdgeOfTheRoundingAgrees() {
    assertThat(judge(1.05, 0, 100).verdict()).isEqualTo(Comparison.Verdict.AGREES);
  }

  @Test
  void figureWithoutAValueOrAnErrorIsNotComparable() {
    assertThat(judge(Double.NaN, 0.1, 100).verdict()).hasToString("not-comparable");
    assertThat(judge(1, Double.NaN, 1).verdict()).hasToString("not-comparable");
    assertThat(judge(1, Double.NaN, 1).reason()).contains("too few replicates");
  }

  @Test
  void knownCauseIsGivenOnlyForADifference() {
    Optional<String> cause = Optional.of("another prior");
    assertThat(Comparison.judge(CELL, new Figure(9, 0.1, 100, 0), cause).reason())
        .isEqualTo("another prior");
    assertThat(Comparison.judge(CELL, new Figure(1, 0.1, 100, 0), cause).reason())
        .startsWith("within");
    assertThat(judge(9, 0.1, 100).reason()).isEqualTo("unexplained");
  }
}
