package org.saelab.studies.definition;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.Estimator;
import org.saelab.results.measure.Tally;

/**
 * Builds an estimator of a simulator's samples. One that needs the results of others runs in a
 * second pass over the same streams. Those results rest on the truth, so it is an oracle and is
 * labelled so.
 *
 * @param needs the first-pass estimators whose tallies it is built from
 * @param factory builds the estimator from those tallies, by name
 * @param seesTruth whether it reads some of the truth from its data, which makes it an oracle too
 * @param weights what it takes from the tallies, if its Monte Carlo errors are to allow for that
 * @param <D> what the estimator sees
 */
public record EstimatorFactory<D>(
    String name,
    List<String> needs,
    Function<Function<String, Tally>, Estimator<D>> factory,
    boolean seesTruth,
    @Nullable OracleWeights<D> weights) {
  /** Makes a factory whose estimator sees nothing of the truth but the tallies that it needs. */
  public EstimatorFactory(
      String name, List<String> needs, Function<Function<String, Tally>, Estimator<D>> factory) {
    this(name, needs, factory, /* seesTruth= */ false, null);
  }

  public static <D> EstimatorFactory<D> of(String name, Estimator<D> estimator) {
    return new EstimatorFactory<>(name, List.of(), tallies -> estimator);
  }

  /** Returns an oracle that reads some of the truth from its data, and runs in the first pass. */
  public static <D> EstimatorFactory<D> seeingTruth(String name, Estimator<D> estimator) {
    return new EstimatorFactory<>(
        name, List.of(), tallies -> estimator, /* seesTruth= */ true, null);
  }

  /** Returns an oracle with a weight for each cell, which it takes from the first pass. */
  public static <D> EstimatorFactory<D> weighted(
      String name, List<String> needs, OracleWeights<D> weights) {
    return new EstimatorFactory<>(
        name,
        needs,
        tallies -> weights.estimator(weights.of(tallies)),
        /* seesTruth= */ false,
        weights);
  }

  /** Builds the estimator, which draws from the stream of its name. */
  public BiFunction<D, Streams, Estimates> build(Map<String, Tally> firstPass) {
    Estimator<D> estimator =
        factory.apply(needed -> Objects.requireNonNull(firstPass.get(needed), needed));
    return (data, streams) -> estimator.estimate(data, streams.own("estimator " + name));
  }

  public boolean isOracle() {
    return seesTruth || !needs.isEmpty();
  }

  public Pass pass() {
    return needs.isEmpty() ? Pass.FIRST : Pass.SECOND;
  }
}
