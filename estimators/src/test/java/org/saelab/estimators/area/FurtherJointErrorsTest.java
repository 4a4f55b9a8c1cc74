package org.saelab.estimators.area;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Huber;
import org.saelab.estimators.area.noisy.FunctionalEblup;
import org.saelab.estimators.area.noisy.NoisyData;
import org.saelab.estimators.area.noisy.NoisyPredictor;
import org.saelab.estimators.area.noisy.StructuralEblup;
import org.saelab.estimators.area.robust.RobustEblup;

/** The joint errors of the robust and measurement-error fits have the MSEs as their variances. */
class FurtherJointErrorsTest {
  private static final int ROWS = 16;
  private static final int DRAWS = 20_000;

  private final AreaData data =
      AreaData.of(
          ArrayMaths.tabulate(
              ROWS,
              row -> row == 2 ? Double.NaN : row + 2 * Math.sin(7.0 * row) + (row == 9 ? 15 : 0)),
          ArrayMaths.tabulate(ROWS, row -> 1 + row % 4),
          DesignMatrix.of(ROWS, true, Map.of("x", ArrayMaths.tabulate(ROWS, row -> row))));

  /** A mean square of normal draws has the relative error √(2 / draws), and five are allowed. */
  private static void assertAgree(Estimates estimates, JointErrors errors) {
    UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(1L);
    double[] squares = new double[ROWS];
    for (int number = 0; number < DRAWS; number++) {
      double[] draw = errors.draw(number, random);
      for (int row = 0; row < ROWS; row++) {
        squares[row] += draw[row] * draw[row] / DRAWS;
      }
    }
    for (int row = 0; row < ROWS; row++) {
      assertThat(squares[row])
          .isCloseTo(
              Math.pow(estimates.column(Estimates.SD)[row], 2),
              withinPercentage(500 * Math.sqrt(2.0 / DRAWS)));
    }
  }

  @Test
  void ofTheRobustFit() {
    RobustEblup fit =
        RobustEblup.of(
            data,
            new RobustEblup.Form(
                new Huber(Huber.USUAL_K),
                RobustEblup.Effect.HUBER,
                true,
                PlainEblup.Adjustment.NONE));
    assertAgree(fit.estimates(), fit.jointErrors());
  }

  @Test
  void ofTheFitsToNoisyCovariates() {
    double[] cells = ArrayMaths.tabulate(2 * ROWS, at -> at % 2 * (at % 5));
    NoisyData noisy = new NoisyData(data, new DesignMatrix(data.covariates().names(), ROWS, cells));
    for (NoisyPredictor fit :
        List.of(
            new FunctionalEblup(noisy),
            new StructuralEblup(noisy, PlainEblup.Adjustment.AT_ZERO))) {
      assertAgree(fit.estimates(), fit.jointErrors());
    }
  }
}
