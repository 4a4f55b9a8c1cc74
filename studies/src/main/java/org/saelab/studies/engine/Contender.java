package org.saelab.studies.engine;

import java.util.List;
import java.util.function.Function;
import org.saelab.estimators.Estimator;
import org.saelab.results.measure.Tally;

/**
 * An estimator in a study. One that needs the results of others runs in a second pass over the same
 * streams. Those results rest on the truth, so it is an oracle and is labelled so.
 *
 * @param needs the first-pass estimators whose tallies it is built from
 * @param factory builds the estimator from those tallies, by name
 * @param <D> what the estimator sees
 */
public record Contender<D>(
    String name, List<String> needs, Function<Function<String, Tally>, Estimator<D>> factory) {
  public static <D> Contender<D> of(String name, Estimator<D> estimator) {
    return new Contender<>(name, List.of(), tallies -> estimator);
  }

  public boolean isOracle() {
    return !needs.isEmpty();
  }
}
