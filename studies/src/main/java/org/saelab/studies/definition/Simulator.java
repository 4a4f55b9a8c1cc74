package org.saelab.studies.definition;

import java.util.List;
import java.util.Set;

/**
 * Generates a scenario's replicates, and puts their samples to methods.
 *
 * @param <D> the data of one sample, which never holds the truth
 */
public interface Simulator<D> {
  /** Generates a replicate from these streams and from nothing else. */
  Replicate<D> simulate(Streams streams);

  /** Puts a sample in the form of one of the study's offers. */
  Assignment assign(D data, Offer offer);

  /** The estimators that work on this study's sample as it is, and so are no general methods. */
  default List<EstimatorFactory<D>> ownEstimators() {
    return List.of();
  }

  /** The number of replicates that are best generated together. */
  default int batchSize() {
    return 1;
  }

  /**
   * Generates several replicates, each exactly as {@link #simulate} would. The estimators that will
   * see them are named, so that what none of them needs can be put off.
   */
  default List<Replicate<D>> simulateEach(List<Streams> replicates, Set<String> estimators) {
    return replicates.stream().map(this::simulate).toList();
  }
}
