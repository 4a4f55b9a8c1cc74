package org.saelab.estimators.area.resampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.Deletions;
import org.saelab.estimators.area.Eblup;
import org.saelab.estimators.area.PlainEblup;
import org.saelab.estimators.unit.Resampling;

class ResamplingTest {
  private static final int AREAS = 20;
  private static final double[] V = ArrayMaths.tabulate(AREAS, row -> 0.3 + 0.1 * row);

  private static PlainEblup fit(double[] y, PlainEblup.Adjustment adjustment) {
    return new PlainEblup(
        AreaData.of(y, V, DesignMatrix.of(AREAS, true, Map.of())), Eblup.Method.REML, adjustment);
  }

  private static Estimates resample(PlainEblup fit, int replicates, long seed, boolean asPrinted) {
    BootstrapIntervals intervals = new BootstrapIntervals(fit, replicates, asPrinted);
    double[] mse =
        new AreaBootstrap(fit, new Resampling(replicates, seed, 1, share -> {}))
            .meanSquaredErrors(asPrinted, intervals::add);
    return intervals.around(Estimates.normal(fit.predictions(), mse));
  }

  private static void assertMeanIs(SummaryStatistics figures, double expected) {
    double error = figures.getStandardDeviation() / Math.sqrt(figures.getN());
    assertThat(figures.getMean()).isCloseTo(expected, within(4 * error));
  }

  @Test
  void theBootstrapMseIsUnbiasedAndItsIntervalsCover() {
    Random random = new Random(1);
    SummaryStatistics excess = new SummaryStatistics();
    SummaryStatistics coverage = new SummaryStatistics();
    for (int sample = 0; sample < 800; sample++) {
      double[] truths = ArrayMaths.tabulate(AREAS, row -> 1.2 * random.nextGaussian());
      double[] y =
          ArrayMaths.tabulate(
              AREAS, row -> truths[row] + Math.sqrt(V[row]) * random.nextGaussian());
      Estimates answer =
          resample(fit(y, PlainEblup.Adjustment.AT_ZERO), 39, random.nextLong(), false);
      double[] errors = ArrayMaths.plus(answer.values(), -1, truths);
      excess.addValue(StatUtils.sumSq(answer.column(Estimates.SD)) - StatUtils.sumSq(errors));
      double[] lower = answer.column(Estimates.LOWER);
      double[] upper = answer.column(Estimates.UPPER);
      coverage.addValue(
          StatUtils.mean(
              ArrayMaths.tabulate(
                  AREAS, row -> lower[row] < truths[row] && truths[row] < upper[row] ? 1 : 0)));
    }
    assertMeanIs(excess, 0);
    assertMeanIs(coverage, 0.95);
  }

  @Test
  void thePrintedIntervalIsFiniteWhereTheModelVarianceIsZero() {
    PlainEblup fit =
        fit(ArrayMaths.tabulate(AREAS, row -> 0.1 * (row % 3)), PlainEblup.Adjustment.NONE);
    assertThat(fit.isAtZero()).isTrue();
    Estimates answer = resample(fit, 200, 1, true);
    for (int row = 0; row < AREAS; row++) {
      assertThat(answer.values()[row] - answer.column(Estimates.LOWER)[row]).isBetween(0.1, 10.0);
      assertThat(answer.column(Estimates.UPPER)[row] - answer.values()[row]).isBetween(0.1, 10.0);
    }
  }

  /** With two deletions that raise g1 = 1 alike, the bias is that rise. */
  @Test
  void aLargeJackknifeCorrectionIsDamped() {
    double[] values = new double[3];
    AreaJackknife jackknife =
        new AreaJackknife(
            new Deletions(
                new Deletions.Prediction(values, new double[] {1, 1, 1}),
                2,
                j -> new Deletions.Prediction(values, new double[] {1.25, 1.8, 3})),
            1);
    assertThat(jackknife.negativeRows()).isEqualTo(1);
    assertThat(jackknife.meanSquaredErrors(true))
        .containsExactly(new double[] {0.75, 0.2, 0.125}, within(1e-12));
    assertThat(jackknife.meanSquaredErrors(false))
        .containsExactly(new double[] {0.75, 0.3125, 0.125}, within(1e-12));
  }
}
