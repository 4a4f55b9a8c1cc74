package org.saelab.estimators.area.smoothing;

import java.util.Arrays;
import java.util.Optional;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.AreaData;
import org.saelab.estimators.survey.variance.SampleFacts;

/**
 * Sampling variances that a model can take as known. Each is
 *
 * <pre>ψ = w v + (1 − w) g</pre>
 *
 * <p>for the domain's own variance v and the {@link VarianceFunction} g (Hidiroglou, Beaumont and
 * Yung 2019). A domain with no variance of its own, such as one of one unit or with a rate of 0,
 * gets g. One that is exact, is smoothed already, or has no sample size keeps what it has.
 *
 * @param ownWeights each w; NaN in a row that was not smoothed
 * @param excesses how far each v lies above any that ψ would give by chance
 * @param sizes the domains' sizes, if the estimates are totals
 * @param scale the scale on which to model the estimates
 * @param wantsLogs whether they are unequal totals with no measure of size but themselves, which
 *     only a model of their logs suits
 */
public record SmoothedVariances(
    double[] variances,
    double[] ownWeights,
    double[] excesses,
    Optional<DomainSizes> sizes,
    ModelScale scale,
    boolean wantsLogs) {

  /** What gives a domain's own variance its weight. */
  public enum Trust {
    /** The function alone is used. */
    NONE,
    /** A large sample, by {@link SampleFacts#trust}. */
    LARGE_SAMPLES,
    /**
     * That, or evidence that the true variances differ from the function: {@link VarianceScatter}.
     */
    EVIDENCE
  }

  /** The variance of a rate is as noisy as a normal one on this many degrees for each event. */
  private static final double DEGREES_PER_EVENT = 10;

  /**
   * Tells whether any variance is an estimate from a sample of known size, and so can be smoothed.
   */
  public static boolean appliesTo(AreaData data, SampleFacts facts) {
    return Arrays.stream(data.sampled())
        .anyMatch(
            row -> facts.sizeOf(row) > 0 && !facts.isExact()[row] && !facts.isSmoothed()[row]);
  }

  /**
   * Smooths some data's variances.
   *
   * @param mayRescale whether the model can be fitted on another scale
   */
  public static SmoothedVariances of(
      AreaData data, SampleFacts facts, Trust trust, boolean mayRescale) {
    double base =
        facts.statistic() == SampleFacts.Kind.PROPORTION
            ? EstimateKinds.baseOfRates(data, facts)
            : 1;
    if (base > 1) {
      AreaData shares =
          data.withEstimates(ArrayMaths.scaled(1 / base, data.estimates()))
              .withVariances(ArrayMaths.scaled(1 / (base * base), data.variances()));
      SmoothedVariances ofShares = of(shares, facts, trust, mayRescale);
      return new SmoothedVariances(
          ArrayMaths.scaled(base * base, ofShares.variances),
          ofShares.ownWeights,
          ArrayMaths.scaled(base * base, ofShares.excesses),
          ofShares.sizes,
          ofShares.scale,
          ofShares.wantsLogs);
    }
    OwnVariances own = OwnVariances.of(data, facts);
    Optional<DomainSizes> sizes = DomainSizes.of(data, facts);
    VarianceFunction function = VarianceFunction.fit(data, facts, own, sizes.orElse(null));

    // Large samples are shrunk little on any scale, so their model stays as the user wrote it.
    Optional<DomainSizes> unequal =
        sizes.filter(all -> mayRescale && all.areUnequal() && areSmall(own, facts));
    Optional<DomainSizes> known =
        unequal.filter(all -> all.source() != DomainSizes.Source.ESTIMATES);
    ModelScale scale =
        known
            .map(all -> ModelScale.of(all, function.isUnplanned()))
            .orElseGet(() -> ModelScale.none(data.rows()));

    double[] earned = new double[data.rows()];
    // A rate's variance always rises and falls with the rate, so it needs no test.
    if (trust == Trust.EVIDENCE && function.rates() == null) {
      double[] pooled = AreaData.usableVariances(data.estimates(), data.variances());
      Arrays.stream(own.sized()).forEach(row -> pooled[row] = function.values()[row]);
      AreaData model = scale.apply(data.withVariances(pooled).withKnownVariances());
      earned = VarianceScatter.weights(own, function.values(), facts, model);
    }
    double[] variances = data.variances().clone();
    double[] weights = new double[data.rows()];
    double[] excesses = new double[data.rows()];
    Arrays.fill(weights, Double.NaN);
    for (int row : own.sized()) {
      double value = own.values()[row];
      if (facts.isSmoothed()[row] && value > 0) {
        continue;
      }
      boolean counts = trust != Trust.NONE && value > 0;
      weights[row] = counts ? Math.max(earned[row], leastWeight(row, facts, function)) : 0;
      variances[row] =
          (counts ? weights[row] * value : 0) + (1 - weights[row]) * function.values()[row];
      double excess =
          value - variances[row] * highestRatio(Math.max(1, facts.effectiveDegreesOf(row)));
      excesses[row] = excess > 0 ? excess : 0;
    }
    return new SmoothedVariances(
        variances, weights, excesses, sizes, scale, unequal.isPresent() && known.isEmpty());
  }

  /**
   * Returns the factors by which to widen a fit's sds. A domain far above the others can have a
   * true variance far above the function, and its estimate then keeps that error as far as it keeps
   * its own sample. So γ² times the excess is added to its MSE, where γ = MSE / ψ is the weight of
   * its own sample.
   */
  public double[] widenings(double[] sds) {
    double[] factors = new double[sds.length];
    for (int row = 0; row < sds.length; row++) {
      double mse = sds[row] * sds[row];
      double kept = Math.min(1, mse / variances[row]);
      factors[row] =
          excesses[row] > 0 && mse > 0 ? Math.sqrt(1 + kept * kept * excesses[row] / mse) : 1;
    }
    return factors;
  }

  /** Returns the 95% point of χ² / df, by Wilson and Hilferty's approximation. */
  private static double highestRatio(double degrees) {
    double variance = 2 / (9 * degrees);
    return Math.pow(1 - variance + 1.645 * Math.sqrt(variance), 3);
  }

  private static boolean areSmall(OwnVariances own, SampleFacts facts) {
    long small =
        Arrays.stream(own.sized())
            .filter(row -> SampleFacts.trust(facts.effectiveDegreesOf(row)) < 0.5)
            .count();
    return 2 * small > own.sized().length;
  }

  private static double leastWeight(int row, SampleFacts facts, VarianceFunction function) {
    double degrees = facts.effectiveDegreesOf(row);
    double[] rates = function.rates();
    if (rates != null) {
      double events = facts.sizeOf(row) * Math.min(rates[row], 1 - rates[row]);
      degrees = Math.min(degrees, DEGREES_PER_EVENT * events);
    }
    return SampleFacts.trust(degrees);
  }
}
