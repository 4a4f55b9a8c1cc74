package org.saelab.estimators.area;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.resampling.AreaJackknife;

/** The updates, polynomials and series against one whole fit for each deletion. */
class DeletedFitsTest {
  /** Every ninth row is unsampled, and one covariate is far out. */
  private static AreaData areas(int count, double modelSd, double decades, Random random) {
    double[] x = ArrayMaths.tabulate(count, row -> row == 1 ? 30 : random.nextGaussian());
    double[] v =
        ArrayMaths.tabulate(count, row -> Math.pow(10, decades * (random.nextDouble() - 0.8)));
    double[] y =
        ArrayMaths.tabulate(
            count,
            row ->
                row % 9 == 0
                    ? Double.NaN
                    : 50 + x[row] + Math.hypot(modelSd, Math.sqrt(v[row])) * random.nextGaussian());
    return AreaData.of(y, v, DesignMatrix.of(count, true, Map.of("x", x)));
  }

  private static Deletions.Prediction afresh(AreaData data, Eblup.Method method, int leftOut) {
    double[] y = data.estimates();
    double[] others = ArrayMaths.tabulate(y.length, row -> row == leftOut ? Double.NaN : y[row]);
    Eblup fit = new Eblup(data.withEstimates(others), method);
    double[] beta = fit.parameters().values();
    double[] values = new double[y.length];
    double[] g1 = new double[y.length];
    for (int row = 0; row < y.length; row++) {
      double mean = data.covariates().dot(row, beta);
      double a = fit.modelVariance();
      double gamma = Double.isNaN(y[row]) ? 0 : a / (a + data.variances()[row]);
      values[row] = gamma == 0 ? mean : mean + gamma * (y[row] - mean);
      g1[row] = (1 - gamma) * a;
    }
    return new Deletions.Prediction(values, g1);
  }

  private static void assertIsThePlainJackknife(AreaData data, Eblup.Method method) {
    int[] sampled = data.sampled();
    Deletions plain =
        new Deletions(
            afresh(data, method, -1), sampled.length, j -> afresh(data, method, sampled[j]));
    double[] expected = new AreaJackknife(plain, 1).meanSquaredErrors(true);
    double[] ours =
        new AreaJackknife(new Eblup(data, method).deletions(), 1).meanSquaredErrors(true);
    for (int row = 0; row < ours.length; row++) {
      assertThat(ours[row]).isCloseTo(expected[row], within(1e-7 * expected[row]));
    }
  }

  @ParameterizedTest
  @EnumSource(Eblup.Method.class)
  void theJackknifeIsThatOfWholeFits(Eblup.Method method) {
    Random random = new Random(1);
    for (int count : new int[] {8, 20, 60}) {
      for (double modelSd : new double[] {0, 0.3, 3}) {
        assertIsThePlainJackknife(areas(count, modelSd, 1, random), method);
        assertIsThePlainJackknife(areas(count, modelSd, 6, random), method);
      }
    }
  }

  @Test
  void amongManyAreasNearlyEveryDeletionIsSummedBySeries() {
    AreaData data = areas(300, 1, 1, new Random(2));
    Deletions deletions = new Eblup(data, Eblup.Method.REML).deletions();
    assertThat(IntStream.range(0, deletions.count()).filter(deletions.summed().includes()).count())
        .isGreaterThan(deletions.count() - 5);
    assertIsThePlainJackknife(data, Eblup.Method.REML);
  }
}
