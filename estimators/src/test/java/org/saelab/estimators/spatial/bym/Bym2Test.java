package org.saelab.estimators.spatial.bym;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.core.Seeds;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.proportion.LogitNormal;
import org.saelab.estimators.mcmc.Marginal;
import org.saelab.population.InputException;

class Bym2Test {
  private static final Bym2.Priors PRINTED = new Bym2.Priors(Bym2.PhiPrior.PC, 1, false);

  private final UniformRandomProvider random = Seeds.stream(1, "", 1, "bym2");
  private final DoubleSupplier normal = ZigguratSampler.NormalizedGaussian.of(random)::sample;

  /** Returns a square lattice, followed by a pair and an island. */
  private static int[][] map(int side) {
    int cells = side * side;
    int[][] neighbours = new int[cells + 3][];
    for (int i = 0; i < cells; i++) {
      neighbours[i] =
          IntStream.of(
                  i - side, i + side, i % side > 0 ? i - 1 : -1, (i + 1) % side > 0 ? i + 1 : -1)
              .filter(other -> other >= 0 && other < cells)
              .toArray();
    }
    neighbours[cells] = new int[] {cells + 1};
    neighbours[cells + 1] = new int[] {cells};
    neighbours[cells + 2] = new int[0];
    return neighbours;
  }

  /** Draws from the model. The whole pair is unsampled. */
  private AreaData data(int[][] map, double sigma, double phi, double noise) {
    int areas = map.length;
    double[] field = new ScaledGraph(map).field(new double[areas]).draw(normal);
    double[] variances = ArrayMaths.tabulate(areas, i -> noise * (0.5 + i % 3));
    double[] y = new double[areas];
    for (int i = 0; i < areas; i++) {
      double sd = Math.sqrt(sigma * sigma * (1 - phi) + variances[i]);
      y[i] = sigma * Math.sqrt(phi) * field[i] + sd * normal.getAsDouble();
    }
    Arrays.fill(y, areas - 3, areas - 1, Double.NaN);
    return AreaData.of(y, variances, DesignMatrix.of(areas, true, Map.of()));
  }

  @Test
  void complexityPriorIsProperAndPutsTwoThirdsBelowAHalf() {
    ComplexityPrior prior = new ComplexityPrior(new ScaledGraph(map(5)));
    double below = 0;
    double above = 0;
    double step = 0.01;
    for (double z = step / 2; z < 12; z += step) {
      // The density omits the factor λ / 2.
      double weight = step * Math.cosh(z) * prior.rate() / 2;
      below += weight * Math.exp(prior.logDensity(-Math.sinh(z)));
      above += weight * Math.exp(prior.logDensity(Math.sinh(z)));
    }
    assertThat(below).isCloseTo(2.0 / 3, within(1e-4));
    assertThat(above).isCloseTo(1.0 / 3, within(1e-4));
  }

  /** The cases have no effects at all, only spatial ones, nearly exact data, and few areas. */
  @ParameterizedTest
  @CsvSource({"5, 0, 0.5, 1", "6, 1, 1, 0.01", "5, 0.5, 0.7, 1e-6", "2, 0.5, 0.5, 0.2"})
  void gridAgreesWithAFineFixedOne(int side, double sigma, double phi, double noise) {
    int[][] map = map(side);
    AreaData data = data(map, sigma, phi, noise);
    ScaledGraph graph = new ScaledGraph(map);
    ComplexityPrior prior = new ComplexityPrior(graph);
    Conditional.Columns columns = Conditional.Columns.of(data);
    Bym2 model = new Bym2(data, map, PRINTED, 1);
    Marginal ofSigma = model.sigma();
    int unsampled = map.length - 3;
    double[] sums = new double[7];
    for (double z = -3.5; z < 10; z += 0.17) {
      double logit = Math.sinh(z);
      double logPrior = prior.logDensity(logit) + Math.log(Math.cosh(z));
      // These steps are finest at the upper end of σ's interval, which lies between two of them.
      for (double u = -5.55; u < 3.5; u += 0.1) {
        double logSigma = Math.log(ofSigma.upper()) + 0.1 * Math.sinh(u);
        Conditional at = new Conditional(graph, columns, logSigma, Math.min(logit, 30));
        double value = Math.exp(logSigma);
        double weight =
            Math.exp(at.logLikelihood() + logPrior + logSigma + Math.log(0.01) * value)
                * Math.cosh(u);
        double[] means = at.means();
        double sd = at.sds(new double[0][])[unsampled];
        double square = sd * sd + means[unsampled] * means[unsampled];
        double beyond = u > 0 ? 1 : 0;
        double[] terms = {
          1, value, LogitNormal.share(logit), means[0], means[unsampled], square, beyond
        };
        ArrayMaths.add(sums, weight, terms);
      }
    }
    double[] exact = ArrayMaths.scaled(1 / sums[0], sums);
    Estimates ours = model.areas().estimates();
    double[] sds = ours.column(Estimates.SD);
    assertThat(ofSigma.mean()).isCloseTo(exact[1], within(1e-3 * ofSigma.sd()));
    assertThat(model.phi().mean()).isCloseTo(exact[2], within(1e-3 * model.phi().sd()));
    assertThat(ours.values()[0]).isCloseTo(exact[3], within(1e-3 * sds[0]));
    assertThat(sds[unsampled])
        .isCloseTo(Math.sqrt(exact[5] - exact[4] * exact[4]), within(1e-3 * sds[unsampled]));
    assertThat(exact[6]).isCloseTo(0.025, within(0.003));
  }

  @Test
  void jointErrorsHaveThePosteriorsSds() {
    int[][] map = map(4);
    Bym2 model = new Bym2(data(map, 0.7, 0.8, 0.1), map, PRINTED, 1);
    JointErrors errors = model.jointErrors();
    int draws = 20_000;
    double[] squares = new double[map.length];
    for (int number = 0; number < draws; number++) {
      double[] draw = errors.draw(number, random);
      Arrays.setAll(squares, area -> squares[area] + draw[area] * draw[area] / draws);
    }
    double[] sds = model.areas().estimates().column(Estimates.SD);
    for (int area = 0; area < map.length; area++) {
      // Four Monte Carlo errors of 0.6%, and 1% for the choice of nodes.
      assertThat(Math.sqrt(squares[area]) / sds[area]).isCloseTo(1, within(0.035));
    }
  }

  @Test
  void threadsDoNotChangeABit() {
    int[][] map = map(4);
    AreaData data = data(map, 0.7, 0.5, 0.1);
    assertThat(new Bym2(data, map, PRINTED, 3).areas().means())
        .isDeepEqualTo(new Bym2(data, map, PRINTED, 1).areas().means());
  }

  @Test
  void mapOfIslandsIsRefused() {
    assertThatThrownBy(() -> new ScaledGraph(new int[5][0]))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no two domains are neighbours");
  }
}
