package org.saelab.studies.definition;

import java.util.function.Function;
import org.saelab.estimators.Estimator;
import org.saelab.results.measure.Tally;

/**
 * The weights of an oracle: one in [0, 1] for each cell, taken from the first pass. A cell's
 * estimate may depend on no weight but its own.
 *
 * @param <D> what the oracle sees
 */
public interface OracleWeights<D> {
  /**
   * What ends the name of an oracle's twin, which runs with nudged weights to gauge their noise.
   */
  String TWIN = ",nudged";

  /** Returns the weights, given the tallies of the estimators that the oracle needs. */
  double[] of(Function<String, Tally> firstPass);

  /** Returns the oracle with some weights. */
  Estimator<D> estimator(double[] weights);
}
