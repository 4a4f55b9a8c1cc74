package org.saelab.estimators.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.area.Deletions;
import org.saelab.estimators.area.SamplingCorrelation;

/** The sparse forms against the dense definitions, on maps with islands and panels with gaps. */
class FieldEblupTest {
  private static final double STEP = 1e-4;

  private record Panel(
      int[][] neighbours, int[] areas, int[] times, double[] y, double[] psi, double[] x) {
    Field field() {
      return new Field(neighbours, areas, times, /* hasTimeCorrelation= */ true);
    }

    DesignMatrix design() {
      return DesignMatrix.of(y.length, true, Map.of("x", x));
    }

    FieldData data(double rho, boolean isRestricted) {
      AreaData data = AreaData.of(y, psi, design());
      SamplingCorrelation correlation = SamplingCorrelation.of(areas, times, data.sampled(), rho);
      return FieldData.of(field(), data, correlation, Scaling.none(design()), isRestricted);
    }

    /** Ψ. An unsampled row is one whose error is its own, and all but infinite. */
    SimpleMatrix samplingCovariance(double rho) {
      SimpleMatrix matrix = new SimpleMatrix(y.length, y.length);
      for (int r = 0; r < y.length; r++) {
        for (int s = 0; s < y.length; s++) {
          if (Double.isNaN(y[r] + y[s])) {
            matrix.set(r, s, r == s ? 1e12 : 0);
          } else if (areas[r] == areas[s]) {
            double correlation = Math.pow(rho, Math.abs(times[r] - times[s]));
            matrix.set(r, s, correlation * Math.sqrt(psi[r] * psi[s]));
          }
        }
      }
      return matrix;
    }

    /** The matrix that takes y to its best linear unbiased predictor. */
    SimpleMatrix smoother(double[] delta, double rho) {
      SimpleMatrix g = covariance(delta);
      SimpleMatrix inverse = g.plus(samplingCovariance(rho)).invert();
      SimpleMatrix xs = new SimpleMatrix(y.length, 2, true, design().values());
      SimpleMatrix weighted = xs.transpose().mult(inverse);
      SimpleMatrix hat = xs.mult(weighted.mult(xs).solve(weighted));
      return hat.plus(g.mult(inverse).mult(SimpleMatrix.identity(y.length).minus(hat)));
    }

    /** G = Var θ, from its definition. */
    SimpleMatrix covariance(double[] delta) {
      SimpleMatrix b = SimpleMatrix.identity(neighbours.length);
      for (int d = 0; d < neighbours.length; d++) {
        for (int other : neighbours[d]) {
          b.set(d, other, -delta[1] / neighbours[d].length);
        }
      }
      SimpleMatrix u = b.transpose().mult(b).invert();
      SimpleMatrix g = new SimpleMatrix(y.length, y.length);
      for (int r = 0; r < y.length; r++) {
        for (int s = 0; s < y.length; s++) {
          g.set(
              r,
              s,
              delta[0] * u.get(areas[r], areas[s])
                  + (areas[r] == areas[s]
                      ? delta[2]
                          * Math.pow(delta[3], Math.abs(times[r] - times[s]))
                          / (1 - delta[3] * delta[3])
                      : 0));
        }
      }
      return g;
    }
  }

  private static Panel panel(Random random) {
    int count = 30;
    int[][] neighbours = new int[count][];
    double[][] places =
        Stream.generate(() -> random.doubles(2).toArray()).limit(count).toArray(double[][]::new);
    Arrays.setAll(
        neighbours,
        d ->
            IntStream.range(0, count)
                .filter(
                    e ->
                        e != d
                            && Math.hypot(places[d][0] - places[e][0], places[d][1] - places[e][1])
                                < 0.22)
                .toArray());
    int[] cells =
        IntStream.range(0, 5 * count)
            .filter(cell -> cell < count || random.nextDouble() < 0.7)
            .toArray();
    double[] y = new double[cells.length];
    Arrays.setAll(y, r -> random.nextDouble() < 0.1 ? Double.NaN : 2 * random.nextGaussian());
    return new Panel(
        neighbours,
        Arrays.stream(cells).map(cell -> cell % count).toArray(),
        Arrays.stream(cells).map(cell -> cell / count).toArray(),
        y,
        random.doubles(y.length).map(u -> Math.pow(10, 3 * u - 2)).toArray(),
        random.doubles(y.length).toArray());
  }

  /** A deletion is a fit without the area, whose parameters go into the dense predictor. */
  @Test
  void deletionsAndConditionalMeansEqualTheDenseOnes() {
    Panel panel = panel(new Random(3));
    double rho = 0.4;
    Function<double[], FieldEblup> fit =
        y -> {
          AreaData data = AreaData.of(y, panel.psi(), panel.design());
          return new FieldEblup(
              panel.field(),
              data,
              SamplingCorrelation.of(panel.areas(), panel.times(), data.sampled(), rho),
              true);
        };
    // Effects from the model keep δ inside its bounds, so that the search starts warm.
    Random random = new Random(4);
    double[] y =
        ArrayMaths.plus(
            panel.y(), 1, panel.field().sampler(9, 0.5, 4, 0.5).apply(random::nextGaussian));
    FieldEblup whole = fit.apply(y);
    assertThat(whole.conditionalMeans(y).orElseThrow())
        .containsExactly(whole.predictions(), within(1e-9));

    int area = panel.areas()[whole.data().sampled()[0]];
    FieldEblup without =
        fit.apply(
            ArrayMaths.tabulate(y.length, row -> panel.areas()[row] == area ? Double.NaN : y[row]));
    double[] beta = without.coefficients().values();
    double[] means = ArrayMaths.tabulate(y.length, row -> panel.design().dot(row, beta));
    double[] residuals =
        ArrayMaths.tabulate(y.length, row -> Double.isNaN(y[row]) ? 0 : y[row] - means[row]);
    SimpleMatrix g = panel.covariance(without.errors(false).parameters().values());
    SimpleMatrix gain = g.mult(g.plus(panel.samplingCovariance(rho)).invert());
    Deletions.Prediction ours = whole.deletions().without().apply(0);
    assertThat(ours.values())
        .containsExactly(
            ArrayMaths.plus(means, 1, gain.mult(new SimpleMatrix(residuals)).getDDRM().data),
            within(1e-5));
    assertThat(ours.conditionalVariances())
        .containsExactly(g.minus(gain.mult(g)).diag().getDDRM().data, within(1e-5));
  }

  private static double[] moved(double[] delta, int j, double step) {
    double[] moved = delta.clone();
    moved[j] += step;
    return moved;
  }

  private static SimpleMatrix slope(Function<double[], SimpleMatrix> of, double[] delta, int j) {
    return of.apply(moved(delta, j, STEP)).minus(of.apply(moved(delta, j, -STEP))).divide(2 * STEP);
  }

  @ParameterizedTest
  @CsvSource({
    "1, true, 0",
    "2, false, 0",
    "3, true, 0",
    "4, true, 0.6",
    "5, false, 0.9",
    "6, true, -0.5"
  })
  void termsAgreeWithDenseMatrices(long seed, boolean isRestricted, double rho) {
    Panel panel = panel(new Random(seed));
    int n = panel.y().length;
    double[] delta = {1.3, 0.55, 0.6, -0.3};
    FieldLikelihood at = new FieldLikelihood(panel.data(rho, isRestricted), delta);
    FieldErrors errors = new FieldErrors(at, new boolean[] {true, true, true, true});
    FieldErrors.Terms terms = errors.terms();

    SimpleMatrix psi = panel.samplingCovariance(rho);
    SimpleMatrix x = new SimpleMatrix(n, 2, true, panel.design().values());
    SimpleMatrix g = panel.covariance(delta);
    SimpleMatrix inverse = g.plus(psi).invert();
    SimpleMatrix q = x.transpose().mult(inverse).mult(x).invert();
    SimpleMatrix fitted = inverse.mult(x).mult(q).mult(x.transpose()).mult(inverse);
    SimpleMatrix p = isRestricted ? inverse.minus(fitted) : inverse;
    SimpleMatrix a = SimpleMatrix.identity(n).minus(g.mult(inverse));
    SimpleMatrix[] slopes =
        IntStream.range(0, 4)
            .mapToObj(j -> slope(panel::covariance, delta, j))
            .toArray(SimpleMatrix[]::new);
    SimpleMatrix information = new SimpleMatrix(4, 4);
    IntStream.range(0, 16)
        .forEach(
            jk ->
                information.set(
                    jk, p.mult(slopes[jk / 4]).mult(p).mult(slopes[jk % 4]).trace() / 2));
    SimpleMatrix covariance = information.invert();
    SimpleMatrix g3 = new SimpleMatrix(n, n);
    SimpleMatrix g4 = new SimpleMatrix(n, n);
    SimpleMatrix bias = new SimpleMatrix(n, n);
    for (int jk = 0; jk < 16; jk++) {
      int j = jk / 4;
      g3 = g3.plus(covariance.get(jk), slopes[j].mult(inverse).mult(slopes[jk % 4]));
      g4 =
          g4.plus(
              covariance.get(jk) / 2,
              slope(near -> slope(panel::covariance, near, j), delta, jk % 4));
      bias =
          bias.plus(
              isRestricted ? 0 : -covariance.get(jk) * fitted.mult(slopes[jk % 4]).trace() / 2,
              slopes[j]);
    }
    Function<SimpleMatrix, double[]> inRows =
        middle -> a.mult(middle).mult(a.transpose()).diag().getDDRM().data;
    assertThat(terms.known())
        .containsExactly(
            ArrayMaths.plus(
                a.mult(g).diag().getDDRM().data, 1, inRows.apply(x.mult(q).mult(x.transpose()))),
            within(1e-8));
    assertThat(terms.g3()).containsExactly(inRows.apply(g3), within(1e-6));
    assertThat(terms.g4()).containsExactly(inRows.apply(g4), within(1e-6));
    assertThat(terms.bias()).containsExactly(inRows.apply(bias), within(1e-6));
    assertThat(errors.variance(1)).isCloseTo(covariance.get(1, 1), withinPercentage(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.6, -0.5})
  void predictionsAndLikelihoodAgreeWithDenseMatrices(double rho) {
    Panel panel = panel(new Random(1));
    double[] delta = {1.3, 0.55, 0.6, -0.3};
    FieldData data = panel.data(rho, /* isRestricted= */ false);
    FieldLikelihood at = new FieldLikelihood(data, delta);
    SimpleMatrix y =
        new SimpleMatrix(Arrays.stream(panel.y()).map(v -> Double.isNaN(v) ? 0 : v).toArray());
    assertThat(at.predictions())
        .containsExactly(panel.smoother(delta, rho).mult(y).getDDRM().data, within(1e-8));

    SimpleMatrix v = panel.covariance(delta).plus(panel.samplingCovariance(rho));
    SimpleMatrix x = new SimpleMatrix(y.getNumRows(), 2, true, panel.design().values());
    SimpleMatrix residuals = y.minus(x.mult(new SimpleMatrix(at.beta)));
    long unsampled = Arrays.stream(panel.y()).filter(Double::isNaN).count();
    double deviance =
        Math.log(v.determinant()) - unsampled * Math.log(1e12) + residuals.dot(v.solve(residuals));
    assertThat(at.deviance() - data.sampling().logDeterminant()).isCloseTo(deviance, within(1e-6));
  }

  /** With the smoother S, the errors are (S − 1) θ + S e. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.6})
  void jointErrorsHaveTheDenseCovariance(double rho) {
    Panel panel = panel(new Random(2));
    double[] delta = {1.3, 0.55, 0.6, -0.3};
    FieldLikelihood at = new FieldLikelihood(panel.data(rho, /* isRestricted= */ true), delta);
    SimpleMatrix s = panel.smoother(delta, rho);
    SimpleMatrix rest = s.minus(SimpleMatrix.identity(panel.y().length));
    SimpleMatrix expected =
        rest.mult(panel.covariance(delta))
            .mult(rest.transpose())
            .plus(s.mult(panel.samplingCovariance(rho)).mult(s.transpose()));
    DrawnCovariance.assertIs(
        expected,
        new FieldJointErrors(
            at.data.field(), List.of(FieldJointErrors.AtDelta.of(at, at.predictions()))));
  }

  @Test
  void correlatedScoresHaveTheSamplingCovariance() {
    Panel panel = panel(new Random(3));
    int n = panel.y().length;
    int[] sampled = IntStream.range(0, n).filter(r -> !Double.isNaN(panel.y()[r])).toArray();
    SamplingCorrelation correlation =
        SamplingCorrelation.of(panel.areas(), panel.times(), sampled, 0.6);
    SimpleMatrix expected = panel.samplingCovariance(0.6);
    SimpleMatrix sum = new SimpleMatrix(n, n);
    for (int row : sampled) {
      double[] unit = new double[n];
      unit[row] = 1;
      SimpleMatrix errors =
          new SimpleMatrix(correlation.correlate(unit))
              .elementMult(new SimpleMatrix(panel.psi()).elementPower(0.5));
      sum = sum.plus(errors.mult(errors.transpose()));
    }
    for (int r : sampled) {
      for (int s : sampled) {
        assertThat(sum.get(r, s)).isCloseTo(expected.get(r, s), within(1e-12));
      }
    }
  }

  @Test
  void drawsHaveTheFieldsCovariance() {
    Random random = new Random(1);
    Panel panel = panel(random);
    double[] delta = {1.3, 0.55, 0.6, -0.3};
    Function<DoubleSupplier, double[]> sampler = panel.field().sampler(delta);
    int n = panel.y().length;
    // A draw is linear in its variates, so the draws from unit vectors make a square root of G.
    SimpleMatrix sum = new SimpleMatrix(n, n);
    for (int node = 0; node < n + panel.neighbours().length; node++) {
      int[] countdown = {node};
      SimpleMatrix draw = new SimpleMatrix(sampler.apply(() -> countdown[0]-- == 0 ? 1 : 0));
      sum = sum.plus(draw.mult(draw.transpose()));
    }
    assertThat(sum.minus(panel.covariance(delta)).elementMaxAbs()).isLessThan(1e-10);
  }

  @Test
  void moransMomentsAreThoseOfAllPermutations() {
    int[][] neighbours = {{1, 2}, {0, 2}, {0, 1, 3}, {2, 4}, {3}};
    double[] values = {1, 2, 4, 9, 3};
    double[] all =
        IntStream.range(0, 3125)
            .mapToObj(
                code ->
                    IntStream.range(0, 5)
                        .map(k -> code / (int) Math.pow(5, k) % 5)
                        .distinct()
                        .toArray())
            .filter(order -> order.length == 5)
            .mapToDouble(
                order ->
                    Moran.of(Arrays.stream(order).mapToDouble(k -> values[k]).toArray(), neighbours)
                        .orElseThrow()
                        .value())
            .toArray();
    Moran moran = Moran.of(values, neighbours).orElseThrow();
    assertThat(moran.expected()).isCloseTo(StatUtils.mean(all), within(1e-12));
    assertThat(moran.sd()).isCloseTo(Math.sqrt(StatUtils.populationVariance(all)), within(1e-12));
  }
}
