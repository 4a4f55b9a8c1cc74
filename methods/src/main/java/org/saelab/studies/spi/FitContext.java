package org.saelab.studies.spi;

import java.util.function.IntPredicate;
import org.apache.commons.rng.UniformRandomProvider;
import org.saelab.estimators.mcmc.ChainPlan;
import org.saelab.studies.settings.Settings;

/** How one fit is to be made, as the user or the study has chosen. */
public interface FitContext {
  /** The values of the method's own settings. */
  Settings settings();

  /** The study's parameters, with any values that this estimator has been given for itself. */
  default Parameters parameters() {
    return Parameters.NONE;
  }

  /** How long a Bayesian method samples, and on how many threads. */
  ChainPlan chainPlan();

  /** Whether priors apply to standardised data, and not to the data as they are. */
  boolean scalesPriors();

  /** Whether anyone will read checks and tables. A study, which makes thousands of fits, won't. */
  boolean wantsDetails();

  /**
   * Returns the only randomness that a method may use. Ask once for each purpose: a fit to a file
   * starts a stream of the purpose's own, and a study hands out one stream for the whole fit.
   */
  UniformRandomProvider random(String purpose);

  /** Tells the user of a file something about the fit. A study drops the message. */
  default void warn(String message) {}

  /** Gives a warning that needs no action, which the report puts at its end. */
  default void inform(String message) {
    warn(message);
  }

  /** Tells the user of a file the share of some long work that is done. Any thread may call it. */
  default void progress(String work, double share) {}

  /** Says what was done with the rows that pass a test, if any does. */
  default void warnOfRows(IntPredicate rows, String what) {}
}
