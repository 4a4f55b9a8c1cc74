package org.saelab.estimators.mcmc;

import java.util.List;
import java.util.function.Function;

/** A model with one target and no parameters, for a short run within another fit. */
public record ScalarModel(int warmup, int means, Function<Tuning, Chain> chains) implements Model {
  @Override
  public int targets() {
    return 1;
  }

  @Override
  public List<String> parameters() {
    return List.of();
  }

  @Override
  public Chain start(Tuning tuning) {
    return chains.apply(tuning);
  }
}
