package org.saelab.estimators.unit;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.DesignMatrix;

/** A sample from 30 domains of 20 villages of 10 units, with y = x + u + v + e and sd(e) = 1. */
record SimulatedSurvey(
    SampledUnits sample, DomainMeans population, ClusterSizes clusters, double[] truths) {
  static final int DOMAINS = 30;
  private static final int VILLAGES = 20;
  private static final int PER_VILLAGE = 10;
  private static final int UNITS = VILLAGES * PER_VILLAGE;

  /**
   * Draws n units of each domain with replacement, in proportion to exp(tilt e + noise z). If the
   * villages have an sd, they come from its first three in turn.
   */
  static SimulatedSurvey of(
      SplittableRandom random,
      int n,
      double domainSd,
      double villageSd,
      double tilt,
      double noise) {
    int count = DOMAINS * n;
    int[] domains = new int[count];
    int[] clusters = new int[villageSd > 0 ? count : 0];
    double[] x = new double[count];
    double[] y = new double[count];
    double[] weights = new double[count];
    double[] truths = new double[DOMAINS];
    double[][] means = new double[DOMAINS][];
    for (int d = 0; d < DOMAINS; d++) {
      double u = domainSd * random.nextGaussian();
      double[] v = values(VILLAGES, () -> villageSd * random.nextGaussian());
      double[] xs = values(UNITS, random::nextGaussian);
      double[] errors = values(UNITS, random::nextGaussian);
      double[] sizes =
          Arrays.stream(errors)
              .map(e -> Math.exp(tilt * e + noise * random.nextGaussian()))
              .toArray();
      Arrays.parallelPrefix(sizes, Double::sum);
      double[] ys =
          IntStream.range(0, UNITS)
              .mapToDouble(i -> xs[i] + u + v[i / PER_VILLAGE] + errors[i])
              .toArray();
      truths[d] = Arrays.stream(ys).sum() / UNITS;
      means[d] = new double[] {1, Arrays.stream(xs).sum() / UNITS};
      for (int i = 0; i < n; i++) {
        int at = d * n + i;
        int unit = i % 3 * PER_VILLAGE + i / 3;
        weights[at] = UNITS / (double) n;
        if (villageSd > 0) {
          clusters[at] = 3 * d + i % 3;
        } else {
          unit = -1 - Arrays.binarySearch(sizes, random.nextDouble() * sizes[UNITS - 1]);
          weights[at] = sizes[UNITS - 1] / (sizes[unit] - (unit > 0 ? sizes[unit - 1] : 0)) / n;
        }
        domains[at] = d;
        x[at] = xs[unit];
        y[at] = ys[unit];
      }
    }
    double[] units = values(DOMAINS, () -> UNITS);
    return new SimulatedSurvey(
        new SampledUnits(
            units, domains, clusters, y, weights, DesignMatrix.of(count, true, Map.of("x", x))),
        new DomainMeans(units, means),
        new ClusterSizes(
            values(3 * DOMAINS, () -> PER_VILLAGE),
            values(DOMAINS, () -> (VILLAGES - 3) * PER_VILLAGE * PER_VILLAGE)),
        truths);
  }

  private static double[] values(int count, DoubleSupplier source) {
    double[] values = new double[count];
    Arrays.setAll(values, any -> source.getAsDouble());
    return values;
  }

  /** Returns the EBLUP under a model, whose errors are adjusted where σu² is 0. */
  UnitEblup eblup(NestedError model) {
    NestedErrorFit fit = model.fit(sample.y(), true);
    NestedErrorFit errorFit =
        fit.variances().domains() > 0 ? fit : model.fitAdjusted(sample.y(), true);
    return UnitEblup.ofActualMeans(fit, errorFit, sample.y(), population, clusters);
  }

  NestedError weighted() {
    return new NestedError(sample).weightedFor(sample.y());
  }
}
