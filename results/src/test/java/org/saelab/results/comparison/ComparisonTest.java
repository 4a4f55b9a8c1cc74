package org.saelab.results.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Summary;

class ComparisonTest {
  /** A paper printed 1.0, from 100 replicates. */
  private static final PublishedCell CELL = cell("m", 1, 0.05, 100, Map.of());

  private static PublishedCell cell(
      String measure, double value, double rounding, int replicates, Map<String, Figure> longRuns) {
    return new PublishedCell(
        "1", new Summary.Key("s", "y", "e", "g", measure), value, rounding, replicates, longRuns);
  }

  private static Comparison judge(PublishedCell cell, double value, double mcse, int replicates) {
    return Comparison.judge(cell, new Figure(value, mcse, replicates, 0), Optional.empty());
  }

  /**
   * R's qt(0.99865, df) is 3.078 at 99 and 9.219 at 3. With 300 replicates of ours the paper's
   * error is √3 times ours, and with 4 it is a fifth of ours.
   */
  @ParameterizedTest
  @CsvSource({
    "1.48, 100, AGREES",
    "1.49, 100, DIFFERS",
    "0.52, 100, AGREES",
    "0.51, 100, DIFFERS",
    "1.66, 300, AGREES",
    "1.67, 300, DIFFERS",
    "1.98, 4, TOO_FEW_REPLICATES",
    "2.0, 4, DIFFERS"
  })
  void verdictAllowsAStudentQuantileOfCombinedErrorsAndTheRounding(
      double ours, int replicates, Comparison.Verdict verdict) {
    assertThat(judge(CELL, ours, 0.1, replicates).verdict()).isEqualTo(verdict);
  }

  @Test
  void exactFigureAtTheEdgeOfTheRoundingAgreesEvenFromFewReplicates() {
    assertThat(judge(CELL, 1.05, 0, 100).verdict()).isEqualTo(Comparison.Verdict.AGREES);
    assertThat(judge(CELL, 1.05, 0, 2).verdict()).isEqualTo(Comparison.Verdict.AGREES);
  }

  @Test
  void figureWithoutAValueOrAnErrorIsNotComparable() {
    assertThat(judge(CELL, Double.NaN, 0.1, 100).verdict()).hasToString("not-comparable");
    assertThat(judge(CELL, 1, Double.NaN, 1).verdict()).hasToString("not-comparable");
    assertThat(judge(CELL, 1, Double.NaN, 1).reason()).contains("too few replicates");
  }

  @Test
  void shareThatHappensToBeWholeDoesNotPassForExact() {
    PublishedCell coverage = cell("coverage", 0.7, 0.0005, 100, Map.of());
    assertThat(judge(coverage, 1, 0, 4).verdict()).hasToString("too few replicates");
    assertThat(judge(coverage, 1, 0, 100).verdict()).hasToString("differs");
  }

  /**
   * The long run's spread is 2, so each error is 0.2, and the allowance is 0.87 and the rounding.
   */
  @Test
  void longRunStandsForThePapersErrorAndIsAFloorUnderOurs() {
    PublishedCell heavy = cell("rmse", 1, 0.05, 100, Map.of("e", new Figure(1, 0.02, 10_000, 0)));
    assertThat(judge(heavy, 1.91, 0.01, 100).verdict()).hasToString("agrees");
    assertThat(judge(heavy, 1.93, 0.01, 100).verdict()).hasToString("differs");
  }

  @Test
  void knownCauseIsGivenOnlyForADifference() {
    Optional<String> cause = Optional.of("another prior");
    assertThat(Comparison.judge(CELL, new Figure(9, 0.1, 100, 0), cause).reason())
        .isEqualTo("another prior");
    assertThat(Comparison.judge(CELL, new Figure(1, 0.1, 100, 0), cause).reason())
        .startsWith("within");
    assertThat(judge(CELL, 9, 0.1, 100).reason()).isEqualTo("unexplained");
  }

  @ParameterizedTest
  @CsvSource({
    "9, 1, 100, EXPLAINED",
    "9, 5, 100, DIFFERS",
    "9, NaN, 100, DIFFERS",
    "9, 1, 4, DIFFERS",
    "1, 5, 100, AGREES"
  })
  void onlyAReconstructionThatAgreesExplainsADifference(
      double printed, double guess, int replicates, Comparison.Verdict verdict) {
    Comparison both =
        judge(CELL, printed, 0.1, replicates)
            .beside("guess", new Figure(guess, 0.1, replicates, 0));
    assertThat(both.verdict()).isEqualTo(verdict);
    assertThat(both.reason().equals("the reconstruction guess agrees with the paper"))
        .isEqualTo(verdict == Comparison.Verdict.EXPLAINED);
  }
}
