package org.saelab.estimators.area;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.spatial.DrawnCovariance;

class PlainEblupTest {
  private static final int AREAS = 20;

  /** The covariance is B X Q X' B off the diagonal, and the reported MSE on it. */
  @ParameterizedTest
  @CsvSource({"3, NONE", "0.1, NONE", "0.1, AT_ZERO", "3, ALSO_IN_MSE"})
  void jointErrorsHaveTheDenseCovariance(double sd, PlainEblup.Adjustment adjustment) {
    Random random = new Random(1);
    double[] x = random.doubles(AREAS).toArray();
    double[] y = new double[AREAS];
    double[] v = new double[AREAS];
    Arrays.setAll(y, d -> d % 5 == 0 ? Double.NaN : 10 * x[d] + sd * random.nextGaussian());
    Arrays.setAll(v, d -> Double.isNaN(y[d]) ? Double.NaN : 1 + d % 7);
    DesignMatrix design = DesignMatrix.of(AREAS, true, Map.of("x", x));
    AreaData data = AreaData.of(y, v, design);
    PlainEblup fit = new PlainEblup(data, Eblup.Method.REML, adjustment);

    boolean isAdjusted = adjustment != PlainEblup.Adjustment.NONE;
    double a =
        new Eblup(data, isAdjusted ? Eblup.Method.ADJUSTED : Eblup.Method.REML).modelVariance();
    double[] weights = Arrays.stream(v).map(own -> Double.isNaN(own) ? 0 : 1 / (a + own)).toArray();
    SimpleMatrix xs = new SimpleMatrix(AREAS, 2, true, design.values());
    SimpleMatrix w = SimpleMatrix.diag(weights);
    SimpleMatrix shrunk = xs.minus(w.mult(xs).scale(a));
    SimpleMatrix expected = shrunk.mult(xs.transpose().mult(w).mult(xs).solve(shrunk.transpose()));
    double[] sds = fit.estimates().column(Estimates.SD);
    for (int d = 0; d < AREAS; d++) {
      expected.set(d, d, sds[d] * sds[d]);
    }
    DrawnCovariance.assertIs(expected, fit.jointErrors());
  }
}
