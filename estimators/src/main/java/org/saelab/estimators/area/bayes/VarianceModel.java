package org.saelab.estimators.area.bayes;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Sums;
import org.saelab.estimators.algebra.batch.BatchMaths;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.mcmc.Densities;
import org.saelab.estimators.mcmc.Leap;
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

  /** Each v and its log, both 0 where there is none. */
  final double[] estimatedVariances;

  final double[] logEstimatedVariances;

  /** Each n* / 2. */
  final double[] halfSizes;

  /** Each b f, and each b f + (y − θ)² / 2. */
  private final double[] priorRates;

  private final double[] rates;

  /** The covariates, column by column, and their sums. */
  private final double[][] z;

  private final double[] zSums;
  final ShapeDensity shapeDensity;
  private final GammaBatch gammas;
  private final Memberships members;
  final boolean fixedShape;
  private final Variates variates;
  private final Leap shapeStep;
  private final Tuning.Step[] gammaSteps;
  private final double[] gammaSds;
  private final double[] growths;
  private final double[] sums;
  private final double[] work;
  private final int[] revisited;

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
    logEstimatedVariances =
        Arrays.stream(estimatedVariances).map(v -> v > 0 ? Math.log(v) : 0).toArray();
    shapeDensity = new ShapeDensity(halfSizes, estimatedVariances);
    gammas = new GammaBatch(sampled.length, variates);
    double typical =
        FastMaths.exp(
            Arrays.stream(estimatedVariances)
                .filter(v -> v > 0)
                .map(Math::log)
                .average()
                .orElse(0));
    samplingVariances = Arrays.stream(estimatedVariances).map(v -> v > 0 ? v : typical).toArray();
    Arrays.fill(members.scales, typical);
    z = data.varianceCovariates().select(sampled).columns();
    zSums = Arrays.stream(z).mapToDouble(Sums::of).toArray();
    factors = ArrayMaths.filled(sampled.length, 1);
    growths = BatchMaths.array(sampled.length);
    priorRates = factors.clone();
    rates = factors.clone();
    gamma = new double[z.length];
    gammaSds = ArrayMaths.filled(z.length, 1);
    gammaSteps =
        Stream.generate(() -> tuning.step(1 / Math.sqrt(sampled.length)))
            .limit(z.length)
            .toArray(Tuning.Step[]::new);
    sums = new double[members.sizes.length];
    work = new double[sampled.length];
    revisited = new int[sampled.length + 1];
    fixedShape = !Double.isNaN(fixed);
    shape = fixedShape ? fixed : FastMaths.exp(1 + variates.normal());
    shapeStep = new Leap(tuning, 4 / Math.sqrt(sampled.length));
  }

  /** Updates everything given the errors y − θ; without them, given the v alone. */
  void update(@Nullable LinkingModel linking) {
    double own = linking == null ? 2 : 2.5;
    findPriorRates();
    if (linking == null) {
      System.arraycopy(priorRates, 0, rates, 0, rates.length);
    } else {
      addErrors(linking.y, linking.theta);
    }
    if (!fixedShape) {
      moveShape(own);
    }
    drawVariances(own);
    for (int j = 0; j < gamma.length; j++) {
      moveGamma(j);
    }
    drawScales();
  }

  private void findPriorRates() {
    members.gather(members.scales, priorRates);
    for (int i = 0; i < rates.length; i++) {
      priorRates[i] *= factors[i];
    }
  }

  private void addErrors(double[] y, double[] theta) {
    for (int i = 0; i < rates.length; i++) {
      double error = y[i] - theta[i];
      rates[i] = priorRates[i] + 0.5 * error * error;
    }
  }

  private void moveShape(double own) {
    double from = FastMaths.log(shape);
    double to = from + shapeStep.propose(from);
    double proposed = FastMaths.exp(to);
    double logRatio = Double.NEGATIVE_INFINITY;
    if (allowsShape(to)) {
      logRatio =
          Densities.student3(to)
              - Densities.student3(from)
              + shapeDensity.logRatio(shape, proposed, own, rates);
    }
    if (shapeStep.accepts(logRatio)) {
      shape = proposed;
    }
  }

  /** σ² is IG(own + k, rate + k v). */
  private void drawVariances(double own) {
    double a = shape;
    gammas.setShapes(own, a, halfSizes);
    gammas.draw(work);
    for (int i = 0; i < rates.length; i++) {
      samplingVariances[i] = (rates[i] + a * halfSizes[i] * estimatedVariances[i]) / work[i];
    }
  }

  /**
   * Draws σ² and θ again where they hold each other back: where an error as large as the residual
   * would double σ²'s rate. That choice depends on neither, so the posterior is kept.
   */
  void revisitOutliers(LinkingModel linking) {
    double a = shape;
    double[] gaps = linking.gaps;
    findPriorRates();
    for (int i = 0; i < rates.length; i++) {
      work[i] = priorRates[i] + a * halfSizes[i] * estimatedVariances[i];
    }
    int count = 0;
    for (int i = 0; i < rates.length; i++) {

      revisited[count] = i;
      count += ArrayMaths.signBit(2 * work[i] - gaps[i] * gaps[i]);
    }
    for (int round = 0; round < OUTLIER_ROUNDS; round++) {
      for (int place = 0; place < count; place++) {
        int i = revisited[place];
        double error = linking.y[i] - linking.theta[i];
        samplingVariances[i] =
            (work[i] + 0.5 * error * error) / variates.gamma(2.5 + a * halfSizes[i]);
        linking.redraw(i, samplingVariances[i]);
      }
    }
  }

  private void moveGamma(int j) {
    double jump = gammaSteps[j].propose();
    double[] column = z[j];
    for (int i = 0; i < rates.length; i++) {
      growths[i] = jump * column[i];
      work[i] = priorRates[i] / samplingVariances[i];
    }
    BatchMaths.exp(growths, growths, 0, rates.length);
    double logRatio =
        -jump * (gamma[j] + 0.5 * jump) / (gammaSds[j] * gammaSds[j])
            + 2 * jump * zSums[j]
            - (Sums.ofProducts(work, growths) - Sums.of(work));
    if (gammaSteps[j].accepts(logRatio)) {
      gamma[j] += jump;
      for (int i = 0; i < rates.length; i++) {
        factors[i] *= growths[i];
        priorRates[i] *= growths[i];
      }
    }
    gammaSds[j] = variates.halfStudentSd(gammaSds[j], 1, 1, gamma[j] * gamma[j]);
  }

  /**
   * In a mixture b is Gamma(1, 1) and conjugate. Alone it is log-t3, and its likelihood is the
   * proposal.
   */
  private void drawScales() {
    for (int i = 0; i < samplingVariances.length; i++) {
      work[i] = factors[i] / samplingVariances[i];
    }
    members.sumByPlace(work, sums);
    if (sums.length > 1) {
      for (int k = 0; k < sums.length; k++) {
        members.scales[k] =
            members.sizes[k] == 0
                ? variates.exponential()
                : variates.gamma(1 + 2.0 * members.sizes[k]) / (1 + sums[members.places[k]]);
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

  /** Returns the log of the factors of v's and log σ²'s densities that have σ² but not b. */
  double logFactor(int i, double k, double variance, double logVariance) {
    return k * (logEstimatedVariances[i] - logVariance + 1 - estimatedVariances[i] / variance)
        - 2 * logVariance;
  }

  /** Tells whether log a may take a value. */
  boolean allowsShape(double logShape) {
    return Math.abs(logShape) <= MOST_LOG_SHAPE;
  }
}
