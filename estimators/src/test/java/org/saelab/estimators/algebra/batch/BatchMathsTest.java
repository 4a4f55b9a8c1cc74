package org.saelab.estimators.algebra.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class BatchMathsTest {
  private static final int SIZE = 20_001;

  private interface Function {
    void apply(double[] x, double[] into, int from, int to);
  }

  /** The arguments are a function of evenly spaced numbers from −1 to 1. */
  private static void assertAgrees(
      Function ours, DoubleUnaryOperator exact, DoubleUnaryOperator argument) {
    double[] x = BatchMaths.array(SIZE);
    double[] y = BatchMaths.array(SIZE);
    Arrays.setAll(x, i -> argument.applyAsDouble(2.0 * i / (SIZE - 1) - 1));
    ours.apply(x, y, 0, SIZE);
    for (int i = 0; i < SIZE; i++) {
      double expected = exact.applyAsDouble(x[i]);
      assertThat(y[i]).isCloseTo(expected, within(1e-13 * Math.abs(expected)));
    }
  }

  @Test
  void functionsEqualTheLibrarysToThirteenDigits() {
    assertAgrees(BatchMaths::exp, StrictMath::exp, u -> 700 * u);
    assertAgrees(BatchMaths::expm1, StrictMath::expm1, u -> 30 * Math.pow(u, 9));
    assertAgrees(BatchMaths::log, StrictMath::log, u -> Math.exp(700 * u * u * u));
    assertAgrees(BatchMaths::log1p, StrictMath::log1p, u -> Math.expm1(20 * Math.pow(u, 9)));
  }

  @Test
  void extremesStayFiniteAndNanStaysNan() {
    double[] x = Arrays.copyOf(new double[] {Double.NaN, 0, 1e9, -1e9}, BatchMaths.array(4).length);
    double[] y = BatchMaths.array(4);
    BatchMaths.exp(x, y, 0, 4);
    assertThat(y[0]).isNaN();
    assertThat(y[2] * y[3]).isCloseTo(1, within(1e-12));
    BatchMaths.log(x, y, 0, 2);
    assertThat(y[0]).isNaN();
    assertThat(y[1]).isBetween(-715.0, -705.0);
  }
}
