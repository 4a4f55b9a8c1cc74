package org.saelab.estimators.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.Fixtures;
import org.saelab.sampling.replicate.Clusters;
import org.saelab.sampling.replicate.ReplicateWeights;
import org.saelab.tables.Table;

class SurveyEstimatesTest {
  private static double[] tens(int count) {
    return DoubleStream.generate(() -> 10).limit(count).toArray();
  }

  private static int[] codes(Table table, String header, int first) {
    return Arrays.stream(Fixtures.column(table, header))
        .mapToInt(code -> (int) code - first)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "linearisation, total",
    "linearisation, mean",
    "linearisation, ratio",
    "jackknife, total",
    "jackknife, mean",
    "jackknife, ratio"
  })
  void estimatesAndCovariancesEqualThoseOfRsSurveyPackage(String variance, String statistic) {
    Table units = Fixtures.table("units");
    int[] strata = codes(units, "stratum", 1);
    int[] psus = codes(units, "psu", 1);
    Arrays.setAll(psus, unit -> 5 * strata[unit] + psus[unit]);
    Clusters clusters = new Clusters(psus, strata, (h, n) -> n / (9.0 + 4 * h));
    double[] weights = Fixtures.column(units, "w");
    double[] x = Fixtures.column(units, "x");
    if (statistic.equals("mean")) {
      Arrays.fill(x, 1);
    }
    double[][] y = {Fixtures.column(units, "y1"), Fixtures.column(units, "y2")};
    Units sample =
        Units.withoutDesign(codes(units, "a", 0), weights, y, statistic.equals("total") ? null : x);
    DomainEstimates ours =
        (variance.equals("jackknife")
                ? SurveyEstimates.replicated(
                    sample, 5, ReplicateWeights.jackknife(clusters, weights))
                : Samples.linearised(sample, clusters, LonePsu.FAIL))
            .asMatrices();
    Table expected = Fixtures.table("survey");
    int[] rows =
        IntStream.range(0, expected.rowCount())
            .filter(
                row ->
                    expected.text(row, 0).equals(variance)
                        && expected.text(row, 1).equals(statistic))
            .toArray();
    assertThat(rows).hasSize(5);
    for (int d = 0; d < 5; d++) {
      double[] figures = {
        ours.values()[d][0], ours.variance(d, 0), ours.variance(d, 1), ours.covariances()[d][1]
      };
      for (int k = 0; k < figures.length; k++) {
        assertThat(figures[k]).isCloseTo(expected.numbers(3 + k)[rows[d]], withinPercentage(1e-8));
      }
    }
  }

  /** The strata of two give 400 and 1600, and the lone PSU has a total of 100. */
  @ParameterizedTest
  @CsvSource({"CERTAIN, 2000", "AVERAGE, 3000", "ADJUST, 12000"})
  void aLonePsuAddsWhatItsPolicySays(LonePsu policy, double variance) {
    DomainEstimates estimates =
        Samples.linearised(
                Units.withoutDesign(new int[5], tens(5), new double[][] {{1, 3, 4, 8, 10}}, null),
                Clusters.ofDraws(new int[] {0, 0, 1, 1, 2}),
                policy)
            .asMatrices();
    assertThat(estimates.values()[0]).containsExactly(260);
    assertThat(estimates.variance(0, 0)).isCloseTo(variance, within(1e-9));
  }

  @Test
  void unitsOutsideADomainStayInTheDesign() {
    Clusters clusters = Clusters.ofDraws(new int[] {0, 0, 1, 1, 2, 2, 3, 3});
    Units units =
        Units.withoutDesign(
            new int[] {0, 1, 0, 1, 1, 1, 1, 1},
            tens(8),
            new double[][] {{1, 9, 2, 4, 5, 6, 3, 7}},
            null);
    for (DomainEstimates estimates :
        List.of(
            Samples.linearised(units, clusters, LonePsu.FAIL).asMatrices(),
            SurveyEstimates.replicated(
                    units, 2, ReplicateWeights.balanced(clusters, tens(8), 0, 100))
                .asMatrices())) {
      assertThat(estimates.values()[0]).containsExactly(30);
      assertThat(estimates.variance(0, 0)).isCloseTo(500, within(1e-9));
    }
  }

  @Test
  void theMeanOfOneUnitHasNoUsableVarianceAndAnEmptyDomainNoMean() {
    double[] weights = {3, 1, 3, 0};
    DomainEstimates estimates =
        SurveyEstimates.replicated(
                Units.withoutDesign(
                    new int[] {0, 1, 1, 1},
                    weights,
                    new double[][] {{0.1, 2, 6, 9}},
                    new double[] {1, 1, 1, 1}),
                3,
                ReplicateWeights.jackknife(Clusters.ofDraws(new int[4]), weights))
            .asMatrices();
    assertThat(estimates.sizes()).containsExactly(1, 2, 0);
    assertThat(estimates.effectiveSizes()).containsExactly(1, 1.6, 0);
    assertThat(estimates.emptyReplicates()).containsExactly(1, 0, 4);
    assertThat(estimates.usableVariance(0, 0)).isNaN();
    assertThat(estimates.usableVariance(1, 0)).isCloseTo(0.75 * (1 + 9), within(1e-12));
    assertThat(estimates.values()[2][0]).isNaN();
  }

  @Test
  void logsHaveTheCovariancesOfTheDeltaMethod() {
    DomainEstimates logs =
        new DomainEstimates(
                new double[][] {{2, 5}}, new double[][] {{8, 3, 3, 100}}, tens(1), tens(1), tens(1))
            .logged();
    assertThat(logs.values()[0]).containsExactly(Math.log(2), Math.log(5));
    assertThat(logs.covariances()[0]).containsExactly(new double[] {2, 0.3, 0.3, 4}, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({"1e6, 1e-9, NaN", "1e6, 1e-7, 1e-7", "0, 0, NaN"})
  void aVarianceIsUsableAboveRoundingErrorInItsEstimate(
      double value, double variance, Double usable) {
    DomainEstimates estimates =
        new DomainEstimates(
            new double[][] {{value}}, new double[][] {{variance}}, tens(1), tens(1), tens(1));
    assertThat((Double) estimates.usableVariance(0, 0)).isEqualTo(usable);
  }
}
