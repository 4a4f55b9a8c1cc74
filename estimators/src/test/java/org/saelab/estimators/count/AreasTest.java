package org.saelab.estimators.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.estimators.algebra.DesignMatrix;

class AreasTest {
  private static final double SHAPE = 2.5;
  private static final double SCORE = 0.7;

  /** The model's own densities, with the Jacobian of η's standard score. */
  private static double logLikelihood(
      CountModel.Kind kind, int y, double v, double theta, double freePhi) {
    boolean isKnown = kind == CountModel.Kind.CS_FV;
    double phi =
        isKnown
            ? Math.sqrt(Math.log1p(Math.max(v - theta, 0.01 * theta) / (theta * theta)))
            : freePhi;
    double mean = Math.log(theta) - phi * phi / 2;
    double variance = 1 / (y + 1 / (phi * phi));
    double eta =
        variance * (y * Math.log(Math.max(1, y)) + mean / (phi * phi))
            + SCORE * Math.sqrt(variance);
    double sum =
        PoissonDistribution.of(Math.exp(eta)).logProbability(y)
            + NormalDistribution.of(mean, phi).logDensity(eta)
            + 0.5 * Math.log(variance);
    double meanCv2 = 1 / theta + Math.expm1(phi * phi);
    return isKnown || y == 0
        ? sum
        : sum + GammaDistribution.of(SHAPE, meanCv2 / SHAPE).logDensity(v / y / y);
  }

  private static void propose(Areas areas, double theta, double phi) {
    areas.next.theta[0] = theta;
    areas.next.logTheta[0] = Math.log(theta);
    areas.next.phi[0] = phi;
    areas.evaluate(0, 1);
  }

  @ParameterizedTest
  @CsvSource({"CS, 0, 0", "CS, 3, 7", "CS, 900000, 4e10", "CS_FV, 3, 4", "CS_FV, 900000, 4e10"})
  void changesAreThoseOfTheModelsDensities(CountModel.Kind kind, int y, double v) {
    CountData.Area area = new CountData.Area(0, CountData.Level.DOMAIN, "r", y, v, 10, 1);
    CountData data = new CountData(List.of(area), DesignMatrix.of(1, true, Map.of()));
    Areas areas = new Areas(new CountModel(kind, data, CountPriors.PUBLISHED, true, false));
    areas.score[0] = SCORE;
    areas.shape[0] = areas.hasVariance[0] ? SHAPE : 0;
    double from = 0.8 * y + 1;
    double to = 1.3 * y + 2;
    propose(areas, from, 0.2);
    areas.accept(0);
    double before = logLikelihood(kind, y, v, from, 0.2);

    propose(areas, to, 0.45);

    assertThat(areas.change[0])
        .isCloseTo(logLikelihood(kind, y, v, to, 0.45) - before, within(1e-7));
    assertThat(areas.tryTheta(0, to))
        .isCloseTo(logLikelihood(kind, y, v, to, 0.2) - before, within(1e-7));
  }
}
