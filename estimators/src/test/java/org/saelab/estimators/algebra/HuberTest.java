package org.saelab.estimators.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class HuberTest {
  private final Huber huber = new Huber(Huber.USUAL_K);

  @Test
  void theExpectedSquareIsThatOfTheTables() {
    assertThat(huber.expectedSquare()).isCloseTo(0.7101645, within(1e-7));
    assertThat(new Huber(1000).expectedSquare()).isEqualTo(1);
  }

  @Test
  void anEffectSolvesItsEquationWhateverTheTailsAndTheSds() {
    Random random = new Random(1);
    for (int trial = 0; trial < 5000; trial++) {
      double errorSd = Math.exp(2 * random.nextGaussian());
      double effectSd = Math.exp(2 * random.nextGaussian());
      double[] residuals = new double[2 + random.nextInt(8)];
      for (int i = 0; i < residuals.length; i++) {
        residuals[i] = 3 * random.nextGaussian() / random.nextGaussian();
      }
      double effect = huber.effect(residuals, 1, residuals.length, errorSd, effectSd);
      double sum = 0;
      for (int i = 1; i < residuals.length; i++) {
        sum += huber.psi((residuals[i] - effect) / errorSd) / errorSd;
      }
      assertThat(sum).isCloseTo(huber.psi(effect / effectSd) / effectSd, within(1e-6 / errorSd));
    }
  }

  @Test
  void thereIsNoEffectWithoutVarianceOrResiduals() {
    assertThat(huber.effect(7, 1, 0)).isZero();
    assertThat(huber.effect(new double[] {3, 9}, 0, 2, 1, 0)).isZero();
    assertThat(huber.effect(new double[] {3, 9}, 1, 1, 1, 1)).isZero();
  }
}
