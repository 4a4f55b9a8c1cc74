package org.saelab.estimators.area.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.bayes.FayHerriotModel;

class FayHerriotDensityTest {
  private static final int CLUSTERS = 3;
  private static final double[] X = {-1, 0.3, 0.8, 1.5, -0.4, 0.1};
  private static final double[] Z = {0.5, -0.2, 0.1, -1, 0.7, 0};
  private static final double[] Y = {0.2, 1.4, -0.7, 2.5, 0.9, Double.NaN};
  private static final double[] SIZES = {3, 3, 9, 5, 4, 0};

  /** Where variances are modelled, one domain has none of its own. */
  private static AreaData data(FayHerriotModel.Kind kind, boolean intercept) {
    double[] variances = {0.5, 1.2, 0.3, 2, kind == FayHerriotModel.Kind.FH ? 1 : Double.NaN, 1};
    return new AreaData(
        Y,
        variances,
        SIZES,
        DesignMatrix.of(6, intercept, Map.of("x", X)),
        DesignMatrix.of(6, false, Map.of("z", Z)));
  }

  @Property(seed = "1", tries = 60)
  void theGradientIsTheLimitOfFiniteDifferences(@ForAll long seed, @ForAll boolean intercept) {
    for (FayHerriotModel.Kind kind :
        List.of(FayHerriotModel.Kind.FH, FayHerriotModel.Kind.FHS, FayHerriotModel.Kind.FHSC)) {
      AreaData data = data(kind, intercept || kind == FayHerriotModel.Kind.FHSC);
      FayHerriotDensity density =
          new FayHerriotDensity(new Coordinates(kind, data, CLUSTERS), data);
      double[] point = new Random(seed).doubles(density.dimension(), -1.5, 1.5).toArray();
      double[] gradient = new double[point.length];
      double[] unused = new double[point.length];
      density.at(point, gradient);
      double step = 1e-5;
      for (int j = 0; j < point.length; j++) {
        double[] moved = point.clone();
        moved[j] += step;
        double above = density.at(moved, unused);
        moved[j] -= 2 * step;
        double slope = (above - density.at(moved, unused)) / (2 * step);
        assertThat(gradient[j])
            .as("%s, coordinate %s", kind, j)
            .isCloseTo(slope, within(1e-6 * (1 + Math.abs(slope))));
      }
    }
  }

  /** The stopping rule divides by the ELBO, so its constants matter. */
  @Test
  void theMixturesDensityIsTheSumOfItsDistributionsWithTheirJacobians() {
    AreaData data = data(FayHerriotModel.Kind.FHSC, true);
    Coordinates at = new Coordinates(FayHerriotModel.Kind.FHSC, data, CLUSTERS);
    double[] point = new Random(2).doubles(at.dimension, -1, 1).toArray();
    double[] positive = Arrays.stream(point).map(Math::exp).toArray();
    double[] weights = new double[CLUSTERS];
    double left = 1;
    double expected = 0;
    for (int k = 0; k < CLUSTERS - 1; k++) {
      double share = 1 / (1 + (CLUSTERS - 1 - k) / positive[at.breaks + k]);
      weights[k] = left * share;
      expected += Math.log(left * share * (1 - share));
      left -= weights[k];
    }
    weights[CLUSTERS - 1] = left;
    double alpha = positive[at.logConcentration];
    expected += LogGamma.value(alpha);
    for (int k = 0; k < CLUSTERS; k++) {
      expected += (alpha / CLUSTERS - 1) * Math.log(weights[k]) - LogGamma.value(alpha / CLUSTERS);
      expected +=
          normal(point[at.intercepts + k], 0, 1 / positive[at.logPrecisions + 1])
              + logOfGamma(positive[at.logScales + k], 1, 1);
      expected += logOfGamma(positive[at.logPrecisions + k], 1, 1);
    }
    double gammaSd = positive[at.logGammaSds];
    TDistribution student = TDistribution.of(3);
    expected +=
        logOfGamma(alpha, 1, 1)
            + student.logDensity(point[at.logShape])
            + normal(point[at.slopes], 0, 1 / positive[at.logPrecisions + 2]);
    expected +=
        normal(point[at.gammas], 0, gammaSd * gammaSd)
            + Math.log(2 * student.density(gammaSd) * gammaSd);
    for (int i = 0; i < at.domains; i++) {
      expected += ofDomain(i, data, at, point, weights);
    }
    assertThat(new FayHerriotDensity(at, data).at(point, new double[at.dimension]))
        .isCloseTo(expected, within(1e-9));
  }

  private static double ofDomain(
      int i, AreaData data, Coordinates at, double[] point, double[] weights) {
    double variance = Math.exp(point[at.logVariances + i]);
    double effect = point[at.effects + i];
    double mixture = 0;
    for (int k = 0; k < CLUSTERS; k++) {
      double rate = Math.exp(point[at.logScales + k] + Z[i] * point[at.gammas]);
      mixture +=
          weights[k]
              * Math.exp(
                  normal(effect, point[at.intercepts + k], Math.exp(-point[at.logPrecisions]))
                      + logOfGamma(1 / variance, 2, rate));
    }
    double shape = Math.exp(point[at.logShape]) * (SIZES[i] - 2) / 6 / 2;
    double v = data.variances()[i];
    double ofVariance =
        Double.isNaN(v) ? 0 : GammaDistribution.of(shape, variance / shape).logDensity(v);
    return Math.log(mixture)
        + ofVariance
        + normal(Y[i], X[i] * point[at.slopes] + effect, variance);
  }

  private static double normal(double value, double mean, double variance) {
    return NormalDistribution.of(mean, Math.sqrt(variance)).logDensity(value);
  }

  /** The log density of the log of a gamma variate. */
  private static double logOfGamma(double value, double shape, double rate) {
    return GammaDistribution.of(shape, 1 / rate).logDensity(value) + Math.log(value);
  }
}
