package org.saelab.estimators.unit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.unit.NestedErrorFit.Variances;

/** The two-fold model, against its reference and against dense matrices. */
class TwoFoldTest {
  private static List<String[]> rows(String file) throws IOException {
    Path folder = Path.of(System.getProperty("saelab.root"), "reference/baselines/two-fold");
    return Files.readAllLines(folder.resolve(file)).stream()
        .skip(1)
        .map(line -> line.split(","))
        .toList();
  }

  private static double[] numbers(List<String[]> rows, int column) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row[column])).toArray();
  }

  private static int domain(String code) {
    return Integer.parseInt(code.substring(1, 3)) - 1;
  }

  @Test
  void subdomainsAgreeWithTheReference() throws IOException {
    List<String[]> units = rows("sample.csv");
    List<String[]> population = rows("population.csv");
    Indices.Coding clusters = Indices.code(units.size(), unit -> units.get(unit)[2]);
    Map<String, double[]> x = new LinkedHashMap<>();
    x.put("x1", numbers(units, 5));
    x.put("x2", numbers(units, 6));
    double[] sizes = new double[15];
    population.forEach(row -> sizes[domain(row[1])]++);
    double[] y = numbers(units, 3);
    NestedError model =
        new NestedError(
            new SampledUnits(
                sizes,
                units.stream().mapToInt(row -> domain(row[1])).toArray(),
                clusters.codes(),
                y,
                numbers(units, 4),
                DesignMatrix.of(y.length, true, x)));
    NestedErrorFit fit = model.fit(y, true);
    Variances variances = fit.variances();
    List<String[]> answers = rows("two-fold-subdomains.csv");
    assertThat(answers).hasSizeGreaterThan(50);
    for (String[] answer : answers) {
      List<String[]> own = population.stream().filter(row -> row[2].equals(answer[0])).toList();
      double count = own.size();
      double[] means = {
        1,
        Arrays.stream(numbers(own, 3)).sum() / count,
        Arrays.stream(numbers(own, 4)).sum() / count
      };
      int d = domain(answer[0]);
      double[] shares =
          Arrays.stream(model.clusters(d))
              .mapToDouble(c -> units.get(clusters.firsts()[c])[2].equals(answer[0]) ? 1 : 0)
              .toArray();
      double n = Double.parseDouble(answer[6]);
      double[] sampled = Arrays.stream(shares).map(share -> share * n / count).toArray();
      LinearPredictor predictor =
          new LinearPredictor(
              model,
              new LinearTarget(
                  d, model.basis.coordinates(means), 1 / count, sampled, shares, n > 0 ? 0 : 1));
      double[] b = predictor.coefficients(variances);
      double mse =
          predictor.g1(b, variances)
              + ArrayMaths.quadratic(fit.covariances(variances), predictor.leverage(b))
              + 2 * predictor.g3(variances, fit.varianceCovariances());
      double expected = Double.parseDouble(answer[2]);
      assertThat(predictor.value(fit))
          .as(answer[0])
          .isCloseTo(Double.parseDouble(answer[1]), withinPercentage(1e-3));
      assertThat(mse).as(answer[0]).isCloseTo(expected, within(1e-5 * expected + 1e-12));
    }
  }

  /** Returns six domains of unequal clusters. */
  private static SampledUnits sample(double domainSd, double clusterSd) {
    SplittableRandom random = new SplittableRandom(3);
    int count = 60;
    int[] clusters =
        Indices.code(count, unit -> List.of(unit / 10, unit % 10 * (unit % 10) / 30)).codes();
    int[] domains = new int[count];
    double[] x = new double[count];
    double[] y = new double[count];
    double[] effects = new double[2 * count];
    Arrays.setAll(effects, any -> random.nextGaussian());
    for (int unit = 0; unit < count; unit++) {
      domains[unit] = unit / 10;
      x[unit] = random.nextGaussian();
      y[unit] =
          x[unit]
              + domainSd * effects[domains[unit]]
              + clusterSd * effects[count + clusters[unit]]
              + random.nextGaussian();
    }
    return new SampledUnits(
        new double[] {50, 50, 50, 50, 50, 50},
        domains,
        clusters,
        y,
        new double[count],
        DesignMatrix.of(count, true, Map.of("x", x)));
  }

  private static RealMatrix covariances(SampledUnits sample, double... variances) {
    RealMatrix v =
        MatrixUtils.createRealIdentityMatrix(sample.count()).scalarMultiply(variances[2]);
    for (int i = 0; i < sample.count(); i++) {
      for (int j = 0; j < sample.count(); j++) {
        v.addToEntry(i, j, sample.domains()[i] == sample.domains()[j] ? variances[0] : 0);
        v.addToEntry(i, j, sample.clusters()[i] == sample.clusters()[j] ? variances[1] : 0);
      }
    }
    return v;
  }

  private static double logLikelihood(
      SampledUnits sample, double[] variances, boolean isRestricted) {
    LUDecomposition v = new LUDecomposition(covariances(sample, variances));
    RealMatrix x =
        MatrixUtils.createRealMatrix(new double[][] {sample.x().column(0), sample.x().column(1)});
    RealVector y = new ArrayRealVector(sample.y());
    LUDecomposition m = new LUDecomposition(x.multiply(v.getSolver().solve(x.transpose())));
    RealVector r =
        y.subtract(x.preMultiply(m.getSolver().solve(x.operate(v.getSolver().solve(y)))));
    return -((sample.count() - (isRestricted ? 2 : 0)) * Math.log(2 * Math.PI)
            + Math.log(v.getDeterminant())
            + (isRestricted ? Math.log(m.getDeterminant()) : 0)
            + r.dotProduct(v.getSolver().solve(r)))
        / 2;
  }

  @ParameterizedTest
  @CsvSource({
    "1,1,true",
    "1,1,false",
    "0,1,true",
    "1,0,false",
    "0,0,true",
    "0,0,false",
    "50,0.5,true",
    "0.5,50,false"
  })
  void fitIsTheMaximumOfTheDenseLikelihood(
      double domainSd, double clusterSd, boolean isRestricted) {
    SampledUnits sample = sample(domainSd, clusterSd);
    NestedErrorFit fit = new NestedError(sample).fit(sample.y(), isRestricted);
    double[] at = {fit.variances().domains(), fit.variances().clusters(), fit.variances().units()};
    double top = logLikelihood(sample, at, isRestricted);
    assertThat(fit.logLikelihood()).isCloseTo(top, within(1e-8));
    for (int j = 0; j < at.length; j++) {
      for (double step : new double[] {-1e-4, 1e-4}) {
        double[] near = at.clone();
        near[j] = Math.max(0, at[j] + step * (at[j] + at[2]));
        assertThat(logLikelihood(sample, near, isRestricted)).isLessThanOrEqualTo(top + 1e-11);
      }
    }
  }

  @Test
  void effectsAreThoseOfTheConditionalNormal() {
    SampledUnits sample = sample(1, 1);
    NestedErrorFit fit = new NestedError(sample).fit(sample.y(), true);
    Variances v = fit.variances();
    RealMatrix inverse =
        MatrixUtils.inverse(covariances(sample, v.domains(), v.clusters(), v.units()));
    RealVector r = new ArrayRealVector(ArrayMaths.plus(sample.y(), -1, fit.fitted()));
    // The covariances of the sample with u + v of its first cluster.
    RealVector c = covariances(sample, v.domains(), v.clusters(), 0).getRowVector(0);
    NestedErrorFit.ClusterEffect given = fit.clusterEffect(0);
    double loading = 1 + given.slope();
    assertThat(given.intercept() + loading * fit.effect(0))
        .isCloseTo(c.dotProduct(inverse.operate(r)), within(1e-10));
    assertThat(given.variance() + loading * loading * fit.effectVariance(0))
        .isCloseTo(v.domains() + v.clusters() - c.dotProduct(inverse.operate(c)), within(1e-10));
  }
}
