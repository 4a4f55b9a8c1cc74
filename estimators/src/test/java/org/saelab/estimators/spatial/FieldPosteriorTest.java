package org.saelab.estimators.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.SamplingCorrelation;

class FieldPosteriorTest {
  private static final int AREAS = 16;
  private static final int STEPS = 60;

  /** The grid is even in v / (1 + v) and ρ, whose priors are uniform, so it needs no Jacobian. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2})
  void importanceSamplingAgreesWithAGrid(double sd) {
    int[][] ring = new int[AREAS][];
    Arrays.setAll(ring, d -> new int[] {(d + 1) % AREAS, (d + AREAS - 1) % AREAS});
    Field field =
        new Field(ring, IntStream.range(0, AREAS).toArray(), null, /* hasTimeCorrelation= */ false);
    Random random = new Random(1);
    double[] y = new double[AREAS];
    double[] variances = new double[AREAS];
    Arrays.setAll(y, d -> d == 0 ? Double.NaN : sd * random.nextGaussian());
    Arrays.setAll(variances, d -> 0.5 + d % 2);
    DesignMatrix x = DesignMatrix.of(AREAS, true, Map.of());
    FieldData data =
        FieldData.of(
            field, AreaData.of(y, variances, x), SamplingCorrelation.NONE, Scaling.none(x), true);
    double[] about = new FieldLikelihood(data, new double[] {0.5, 0}).predictions();

    double[] sums = new double[AREAS];
    double total = 0;
    for (int a = 0; a < STEPS; a++) {
      for (int b = 0; b < STEPS; b++) {
        double v = (a + 0.5) / (STEPS - a - 0.5);
        double rho = 2 * (b + 0.5) / STEPS - 1;
        FieldLikelihood at = new FieldLikelihood(data, new double[] {v * (1 - rho * rho), rho});
        double weight = Math.exp(-at.deviance() / 2);
        double[] known = at.knownErrors();
        double[] best = at.predictions();
        Arrays.setAll(sums, d -> sums[d] + weight * (known[d] + Math.pow(best[d] - about[d], 2)));
        total += weight;
      }
    }

    double[] ours = new FieldPosterior(data, 1).meanSquaredErrors(about);
    for (int d = 0; d < AREAS; d++) {
      // 64 independent points would have an error of about 10%.
      assertThat(ours[d]).isCloseTo(sums[d] / total, withinPercentage(10));
    }

    JointErrors joint = new FieldPosterior(data, 1).jointErrors(about);
    SimpleMatrix drawn = DrawnCovariance.of(joint);
    for (int d = 0; d < AREAS; d++) {
      // The draws' mean square has an error of 1% to 2%, as their tails are long.
      assertThat(drawn.get(d, d)).isCloseTo(ours[d], withinPercentage(8));
    }
  }
}
