package org.saelab.estimators.smoothing;

import java.util.Arrays;
import java.util.Optional;
import org.saelab.estimators.fayherriot.AreaData;
import org.saelab.estimators.variance.SampleFacts;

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
 * @param sizes the domains' sizes, if the estimates are totals
 * @param scale the scale on which to model the estimates
 * @param wantsLogs whether they are unequal totals with no measure of size but themselves, which
 *     only a model of their logs suits
 */
public record SmoothedVariances(
    double[] variances,
    double[] ownWeights,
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
    if (trust == Trust.EVIDENCE) {
      double[] pooled = AreaData.usableVariances(data.estimates(), data.variances());
      Arrays.stream(own.sized()).forEach(row -> pooled[row] = function.values()[row]);
      AreaData model = scale.apply(data.withVariances(pooled).withKnownVariances());
      earned = VarianceScatter.weights(own, function.values(), facts, model);
    }
    double[] variances = data.variances().clone();
    double[] weights = new double[data.rows()];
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
    }
    return new SmoothedVariances(
        variances, weights, sizes, scale, unequal.isPresent() && known.isEmpty());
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
