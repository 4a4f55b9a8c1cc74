package org.saelab.estimators.mcmc;

/** A chain's variates and its rate of adaptation, which falls during warm-up and is 0 after it. */
public final class Tuning {
  private final Variates variates;
  private double rate;

  public Tuning(Variates variates) {
    this.variates = variates;
  }

  public Variates variates() {
    return variates;
  }

  public double rate() {
    return rate;
  }

  void rate(double value) {
    rate = value;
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
