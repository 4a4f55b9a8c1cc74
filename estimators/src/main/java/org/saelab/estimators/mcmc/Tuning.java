package org.saelab.estimators.mcmc;

import org.apache.commons.rng.UniformRandomProvider;

/** A chain's variates and its rate of adaptation, which falls during warm-up and is 0 after it. */
public final class Tuning {
  private final Variates variates;
  private double rate;

  private Tuning(Variates variates) {
    this.variates = variates;
  }

  public Variates variates() {
    return variates;
  }

  public double rate() {
    return rate;
  }

  /** Starts a chain of a model, and takes it through its warm-up. */
  public static Chain warmed(Model model, int sweeps, UniformRandomProvider random) {
    Tuning tuning = new Tuning(Variates.batched(random));
    Chain chain = model.start(tuning);
    for (int i = 0; i < sweeps; i++) {
      tuning.rate = Math.pow(1 + i / 10.0, -0.8);
      chain.sweep();
    }
    tuning.rate = 0;
    return chain;
  }

  /** Returns a random-walk step that starts at a size. */
  public Step step(double size) {
    return new Step(size);
  }

  /** A Metropolis step whose size is tuned towards 30% acceptance, the best rate for its kernel. */
  public final class Step {
    private double size;

    private Step(double size) {
      this.size = size;
    }

    public double propose() {
      return size * variates.step();
    }

    /** Proposes a factor for a positive parameter: a step in its logarithm. */
    public double factor() {
      return Math.exp(propose());
    }

    public boolean accepts(double logRatio) {
      boolean accepted = variates.accepts(logRatio);
      if (rate > 0) {
        size *= 1 + rate * (accepted ? 0.7 : -0.3);
      }
      return accepted;
    }
  }
}
