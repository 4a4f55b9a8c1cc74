package org.saelab.estimators.area;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/** A fitted normal area-level model, as a bootstrap and a jackknife need it. */
public interface AreaPredictor {
  /** Returns the data that it was fitted to. */
  AreaData data();

  /** Returns each row's EBLUP. */
  double[] predictions();

  /** Returns each θ's variance given the data, if the parameters were known: the term g1. */
  double[] conditionalVariances();

  /**
   * Returns a cheap approximation of each MSE, by whose root a bootstrap interval divides the
   * errors. It should be positive even where the model variance is 0.
   */
  default double[] roughErrors() {
    return conditionalVariances();
  }

  /**
   * Returns each θ's mean given other direct estimates, if the fitted parameters were true. A model
   * that has this gets a bootstrap MSE with far less Monte Carlo error.
   */
  default Optional<double[]> conditionalMeans(double[] estimates) {
    return Optional.empty();
  }

  /** Returns the fit whose errors stand for this one's, which is the one to be resampled. */
  default AreaPredictor forErrors() {
    return this;
  }

  /** Returns what draws every row's θ from the fitted model, out of standard normal variates. */
  Function<DoubleSupplier, double[]> sampler();

  /** Returns how the model takes the direct estimates' errors to depend on each other. */
  default SamplingCorrelation samplingCorrelation() {
    return SamplingCorrelation.NONE;
  }

  /** Fits the same model to other direct estimates, which are NaN in the same rows. */
  AreaPredictor refit(double[] estimates);

  /** Returns the fits that leave out one area each. Only a model with a jackknife has them. */
  default Deletions deletions() {
    throw new UnsupportedOperationException("this model has no jackknife");
  }
}
