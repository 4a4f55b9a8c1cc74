package org.saelab.estimators.variational;

import java.util.List;
import java.util.OptionalDouble;
import org.saelab.estimators.mcmc.Variates;

/**
 * A mean-field fit, as Stan's {@code vb} makes it: Kucukelbir, Tran, Ranganath, Gelman and Blei
 * (2017), Automatic differentiation variational inference, JMLR 18(14).
 *
 * @param eta the scale η of the steps
 * @param steps the steps after which it stopped
 * @param elbo the last estimate of the evidence lower bound
 */
public record Advi(MeanField approximation, double eta, int steps, double elbo) {
  private static final int STEPS_BETWEEN_CHECKS = 100;
  private static final int TRIAL_STEPS = 50;
  private static final List<Double> TRIAL_ETAS = List.of(100.0, 10.0, 1.0, 0.1, 0.01);

  /**
   * How to climb, and when to stop.
   *
   * @param eta the scale η of the steps; empty to choose it by short trials
   * @param tolerance the relative change of the ELBO at which to stop; 0 takes all the steps
   */
  public record Plan(OptionalDouble eta, double tolerance, int mostSteps) {}

  /**
   * Fits an approximation from a random start.
   *
   * @throws ArithmeticException if the ascent diverges
   */
  public static Advi fit(LogDensity density, Plan plan, Variates variates) {
    MeanField start = MeanField.start(density.dimension(), variates);
    double eta = plan.eta().orElseGet(() -> chooseEta(density, start, variates));
    Ascent ascent = new Ascent(density, start, eta, variates);
    StoppingRule rule = new StoppingRule(plan.tolerance());
    double elbo;
    do {
      ascent.climb(Math.min(STEPS_BETWEEN_CHECKS, plan.mostSteps() - ascent.steps()));
      elbo = ascent.elbo();
    } while (!rule.isMetBy(elbo) && ascent.steps() < plan.mostSteps());
    if (!Double.isFinite(elbo)) {
      throw new ArithmeticException("ADVI has diverged with the step scale " + eta);
    }
    return new Advi(ascent.field(), eta, ascent.steps(), elbo);
  }

  /** Keeps the last η before the ELBO falls, once that has beaten the start's. */
  private static double chooseEta(LogDensity density, MeanField start, Variates variates) {
    double atStart = new Ascent(density, start, 0, variates).elbo();
    double kept = Double.NaN;
    double keptElbo = Double.NEGATIVE_INFINITY;
    for (double eta : TRIAL_ETAS) {
      Ascent trial = new Ascent(density, start, eta, variates);
      trial.climb(TRIAL_STEPS);
      double elbo = trial.elbo();
      if (elbo < keptElbo && keptElbo > atStart) {
        return kept;
      }
      kept = eta;
      keptElbo = elbo;
    }
    if (!(keptElbo > atStart)) {
      throw new ArithmeticException("ADVI has found no step scale that improves on its start");
    }
    return kept;
  }
}
