package org.saelab.estimators;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Data and a random generator in, estimates out. Threads share an estimator, so it keeps no state
 * between calls, and it must not change the data. To fail, it throws.
 *
 * @param <D> the data of one sample, which never holds the truth
 */
@FunctionalInterface
public interface Estimator<D> {
  Estimates estimate(D data, UniformRandomProvider random);
}
