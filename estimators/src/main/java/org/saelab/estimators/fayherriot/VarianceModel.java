package org.saelab.estimators.fayherriot;

import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.Lognormal;
import org.saelab.estimators.internal.fast.FastMaths;
import org.saelab.estimators.linear.DesignMatrix;
import org.saelab.estimators.mcmc.Densities;
import org.saelab.estimators.mcmc.LogSum;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/**
 * The model of the sampled domains' variances, equations 5 and 6:
 *
 * <pre>v ~ Gamma(a n* / 2, mean σ²)    σ² ~ IG(2, b exp(z'γ))</pre>
 *
 * <p>It updates the shape a with the σ² integrated out, and then the σ², the scale b and γ.
 */
final class VarianceModel {
  /** Past this size of log a the model no longer changes, to working precision. */
  private static final double MOST_LOG_SHAPE = 25;

  private static final int OUTLIER_ROUNDS = 2;

  /** Each σ². */
  final double[] samplingVariances;

  /** Each exp(z'γ). */
  final double[] factors;

  final double[] gamma;
  double shape;

  /** Each v, or 0 where there is none. */
  final double[] estimatedVariances;

  final double[] logEstimatedVariances;

  private final double[] halfSizes;
  private final double[] rates;

  /** The domains with a variance, in runs of equal n. */
  private final int[][] runs;

  private final DesignMatrix z;
  private final Memberships members;
  final boolean fixedShape;
  private final Variates variates;
  private final Tuning.Step shapeStep;
  private final Tuning.Step[] gammaSteps;
  private final double[] gammaSds;
  private final double[] proposedFactors;
  private final double[] sums;
  private final double[] precisions;
  private final LogSum logs = new LogSum();

  VarianceModel(AreaData data, double fixed, Memberships members, Tuning tuning) {
    int[] sampled = data.sampled();
    double[] sizes = data.relativeSizes();
    this.members = members;
    variates = tuning.variates();
    halfSizes = Arrays.stream(sampled).mapToDouble(row -> sizes[row] / 2).toArray();
    estimatedVariances =
        Arrays.stream(sampled)
            .mapToDouble(row -> sizes[row] > 0 ? data.variances()[row] : 0)
            .toArray();
    logEstimatedVariances = Lognormal.logs(estimatedVariances);
    runs =
        IntStream.range(0, sampled.length)
            .filter(i -> halfSizes[i] > 0)
            .boxed()
            .collect(Collectors.groupingBy(i -> halfSizes[i], TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(run -> run.stream().mapToInt(i -> i).toArray())
            .toArray(int[][]::new);
    double typical =
        FastMaths.exp(
            Arrays.stream(estimatedVariances)
                .filter(v -> v > 0)
                .map(Math::log)
                .average()
                .orElse(0));
    samplingVariances = Arrays.stream(estimatedVariances).map(v -> v > 0 ? v : typical).toArray();
    Arrays.fill(members.scales, typical);
    z = data.varianceCovariates().select(sampled);
    factors = DoubleStream.generate(() -> 1).limit(sampled.length).toArray();
    proposedFactors = factors.clone();
    rates = factors.clone();
    gamma = new double[z.width()];
    gammaSds = DoubleStream.generate(() -> 1).limit(z.width()).toArray();
    gammaSteps =
        Stream.generate(() -> tuning.step(1 / Math.sqrt(sampled.length)))
            .limit(z.width())
            .toArray(Tuning.Step[]::new);
    sums = new double[members.sizes.length];
    precisions = new double[sampled.length];
    fixedShape = !Double.isNaN(fixed);
    shape = fixedShape ? fixed : FastMaths.exp(1 + variates.normal());
    shapeStep = tuning.step(4 / Math.sqrt(sampled.length));
  }

  /** Updates everything given the errors y − θ; without them, given the v alone. */
  void update(@Nullable LinkingModel linking) {
    double own = linking == null ? 2 : 2.5;
    for (int i = 0; i < samplingVariances.length; i++) {
      double error = linking == null ? 0 : linking.y[i] - linking.theta[i];
      rates[i] = members.scales[members.labels[i]] * factors[i] + 0.5 * error * error;
    }
    if (!fixedShape) {
      double from = FastMaths.log(shape);
      double to = from + shapeStep.propose();
      if (shapeStep.accepts(
          !allowsShape(to)
              ? Double.NEGATIVE_INFINITY
              : logShapeDensity(to, own) - logShapeDensity(from, own))) {
        shape = FastMaths.exp(to);
      }
    }
    for (int i = 0; i < samplingVariances.length; i++) {
      double k = shape * halfSizes[i];
      samplingVariances[i] = (rates[i] + k * estimatedVariances[i]) / variates.gamma(own + k);
    }
    for (int j = 0; j < gamma.length; j++) {
      moveGamma(j);
    }
    drawScales();
  }

  /**
   * Draws σ² and θ again where they hold each other back: where an error as large as the residual
   * would be much of σ²'s rate. That choice depends on neither, so the posterior is kept.
   */
  void revisitOutliers(LinkingModel linking) {
    for (int i = 0; i < samplingVariances.length; i++) {
      double k = shape * halfSizes[i];
      double rate = members.scales[members.labels[i]] * factors[i] + k * estimatedVariances[i];
      double residual = linking.residual(i);
      for (int round = 0; residual * residual > rate && round < OUTLIER_ROUNDS; round++) {
        double error = linking.y[i] - linking.theta[i];
        samplingVariances[i] = (rate + 0.5 * error * error) / variates.gamma(2.5 + k);
        linking.drawEffect(i, samplingVariances[i]);
      }
    }
  }

  /**
   * With k = a n* / 2, each domain adds log Γ(k + own) − log Γ(k) − own log k − (k + own) log(1 +
   * rate / (k v)).
   */
  private double logShapeDensity(double logShape, double own) {
    double a = FastMaths.exp(logShape);
    double sum = Densities.student3(logShape);
    for (int[] run : runs) {
      double k = a * halfSizes[run[0]];
      for (int i : run) {
        logs.add(1 + rates[i] / (k * estimatedVariances[i]));
      }

      sum += run.length * Densities.logRisingOverPower(k, own > 2) - (k + own) * logs.take();
    }
    return sum;
  }

  private void moveGamma(int j) {
    double jump = gammaSteps[j].propose();
    double logRatio = -jump * (gamma[j] + 0.5 * jump) / (gammaSds[j] * gammaSds[j]);
    for (int i = 0; i < samplingVariances.length; i++) {
      proposedFactors[i] = factors[i] * FastMaths.exp(jump * z.get(i, j));
      logRatio +=
          2 * jump * z.get(i, j)
              - members.scales[members.labels[i]]
                  * (proposedFactors[i] - factors[i])
                  / samplingVariances[i];
    }
    if (gammaSteps[j].accepts(logRatio)) {
      gamma[j] += jump;
      System.arraycopy(proposedFactors, 0, factors, 0, factors.length);
    }
    gammaSds[j] = variates.halfStudentSd(gammaSds[j], 1, 1, gamma[j] * gamma[j]);
  }

  /**
   * In a mixture b is Gamma(1, 1) and conjugate. Alone it is log-t3, and its likelihood is the
   * proposal.
   */
  private void drawScales() {
    for (int i = 0; i < samplingVariances.length; i++) {
      precisions[i] = factors[i] / samplingVariances[i];
    }
    members.sumByPlace(precisions, sums);
    if (sums.length > 1) {
      for (int k = 0; k < sums.length; k++) {
        members.scales[k] =
            variates.gamma(1 + 2.0 * members.sizes[k])
                / (members.sizes[k] == 0 ? 1 : 1 + sums[members.places[k]]);
      }
      return;
    }
    double proposed = variates.gamma(2.0 * samplingVariances.length) / sums[0];
    if (variates.accepts(
        Densities.student3(FastMaths.log(proposed))
            - Densities.student3(FastMaths.log(members.scales[0])))) {
      members.scales[0] = proposed;
    }
  }

  /** The mean of σ² given all else, which is steadier than its draw. */
  double expected(int i, double own) {
    double k = shape * halfSizes[i];
    return (rates[i] + k * estimatedVariances[i]) / (own + k - 1);
  }

  /** Returns k = a n* / 2, the gamma shape of a domain's v. */
  double halfDegrees(int i, double a) {
    return a * halfSizes[i];
  }

  /** Returns the σ² that a domain's v suggests, 1 / E(σ⁻²), given k and its cluster's b. */
  double typical(int i, double k, double scale) {
    return (scale * factors[i] + k * estimatedVariances[i]) / (2 + k);
  }

  /** Returns the part of the v's log density that depends on a alone. */
  double logGammaNormalisers(double a) {
    double sum = 0;
    for (int[] run : runs) {
      sum += run.length * Densities.gammaShape(halfDegrees(run[0], a));
    }
    return sum;
  }

  /** Tells whether log a may take a value. */
  boolean allowsShape(double logShape) {
    return Math.abs(logShape) <= MOST_LOG_SHAPE;
  }
}
