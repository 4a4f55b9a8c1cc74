package org.saelab.estimators.internal.area;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.saelab.estimators.fayherriot.AreaData;
import org.saelab.estimators.fayherriot.Eblup;
import org.saelab.estimators.internal.sparse.Vectors;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.mcmc.Variates;

/**
 * Data thinning over many data sets whose truth is known. With -Dsaelab.sets=N it prints the table
 * of the manual, for several ε.
 */
class ThinningTest {
  private static final int SPLITS = 50;
  private static final int SETS = Integer.getInteger("saelab.sets", 150);

  /**
   * The methods are direct, and the EBLUP without and with x. The first two are set against the
   * last.
   */
  private record Case(int domains, double modelSd, double slope, int first) {}

  private record Tally(double bias, double biasError, double ratio, double right, double wrong) {}

  static List<Case> cases() {
    return List.of(
        new Case(50, 1, 1, 0),
        new Case(50, 2, 1, 0),
        new Case(50, 1, 0, 1),
        new Case(50, 1, 0.2, 1),
        new Case(50, 1, 0.3, 1),
        new Case(50, 1, 1, 1),
        new Case(500, 1, 0.5, 1),
        new Case(20, 1, 0.5, 1));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void mseIsUnbiasedAndTheWorseMethodIsSeldomNamed(Case one) {
    boolean isTable = System.getProperty("saelab.sets") != null;
    for (double share :
        isTable
            ? new double[] {0.5, 0.7, 0.9}
            : one.domains() > 100 ? new double[0] : new double[] {0.7}) {
      Tally tally = run(one, share);
      if (isTable) {
        System.out.println(one + " epsilon=" + share + " " + tally);
      }
      assertThat(tally.bias()).isCloseTo(0, within(4 * tally.biasError()));
      assertThat(share > 0.7 ? 0 : tally.wrong())
          .isLessThan(0.05 + 2 * Math.sqrt(0.05 * 0.95 / SETS));
    }
  }

  private static Tally run(Case one, double share) {
    List<double[]> sets =
        IntStream.range(0, SETS).parallel().mapToObj(seed -> dataSet(one, share, seed)).toList();
    double[] biases = sets.stream().mapToDouble(set -> set[3] - set[1]).toArray();
    double ratio =
        sets.stream().mapToDouble(set -> set[1]).sum()
            / sets.stream().mapToDouble(set -> set[0]).sum();
    double sign = ratio < 1 ? 1 : -1;
    double critical = TDistribution.of(one.domains() - 1).inverseCumulativeProbability(0.975);
    ToDoubleFunction<Integer> named =
        way ->
            sets.stream().filter(set -> way * sign * (set[2] - set[3]) > critical * set[4]).count()
                / (double) SETS;
    return new Tally(
        StatUtils.mean(biases),
        Math.sqrt(StatUtils.variance(biases) / SETS),
        ratio,
        named.applyAsDouble(1),
        named.applyAsDouble(-1));
  }

  /**
   * Returns two methods' true MSEs on the thinned data, their estimated ones, and the difference's
   * error.
   */
  private static double[] dataSet(Case one, double share, int seed) {
    Variates random = new Variates(RandomSource.L64_X128_MIX.create((long) seed));
    int count = one.domains();
    double[] x = new double[count];
    random.normals(x);
    double[] variances =
        IntStream.range(0, count)
            .mapToDouble(d -> 0.25 * Math.pow(16, (d + 0.5) / count))
            .toArray();
    double[] truth =
        Arrays.stream(x)
            .map(value -> one.slope() * value + one.modelSd() * random.normal())
            .toArray();
    double[] y =
        IntStream.range(0, count)
            .mapToDouble(d -> truth[d] + Math.sqrt(variances[d]) * random.normal())
            .toArray();
    Thinning thinning = new Thinning(y, variances, share);
    double[] result = new double[5];
    Thinning.Errors[] errors = new Thinning.Errors[2];
    Arrays.setAll(
        errors, m -> new Thinning.Errors(new double[count], new double[count], new TreeMap<>()));
    for (int s = 0; s < SPLITS; s++) {
      Thinning.Split split = thinning.split(random::normal);
      for (int m = 0; m < 2; m++) {
        double[] estimates =
            m == 0 && one.first() == 0
                ? split.training()
                : new Eblup(
                        AreaData.of(
                            split.training(),
                            Vectors.scaled(1 / share, variances),
                            DesignMatrix.of(count, true, m == 0 ? Map.of() : Map.of("x", x))),
                        Eblup.Method.REML)
                    .estimates()
                    .values();
        for (int d = 0; d < count; d++) {
          double loss = Math.pow(estimates[d] - split.test()[d], 2) - split.noise()[d];
          errors[m].sums()[d] += loss;
          errors[m].counts()[d]++;
          result[m] += Math.pow(estimates[d] - truth[d], 2) / (count * SPLITS);
          result[2 + m] += loss / (count * SPLITS);
        }
        if (s < 20) {
          errors[m].examples().put(s, estimates);
        }
      }
    }
    result[4] = thinning.standardError(errors[0], 1, errors[1]);
    return result;
  }
}
