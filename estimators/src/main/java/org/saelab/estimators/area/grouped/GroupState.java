package org.saelab.estimators.area.grouped;

import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Scaling;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Leap;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/**
 * One group's σ and β. They come from a {@link GroupGrid} where that serves, and otherwise σ takes
 * steps with β and θ integrated out.
 */
final class GroupState {
  /** Data that lie exactly on a line would draw σ down without end. */
  private static final double LEAST_SD = 1e-7;

  /** The draws by which a restricted grid is judged. */
  private static final int TRIALS = 6;

  /** The candidates that cost as much as the steps of one sweep, by the kind of errors. */
  private static final int MOST_INDEPENDENT_CANDIDATES = 25;

  private static final int MOST_CORRELATED_CANDIDATES = 15;

  /** The steps from which a restricted group learns how many it needs in each sweep. */
  private static final int PILOT_STEPS = 160;

  private static final double WANTED_AUTOCORRELATION = 0.3;
  private static final int MOST_STEPS = 16;

  final GroupErrors errors;
  final DomainGroup group;
  final double[] beta;
  double sd;

  private final CoefficientPrior prior;
  private final Leap step;
  private final Leap centredStep;
  private final double[] earlier;
  private final Evidence ofTheta;
  private GroupRegression present;
  private GroupRegression proposed;
  private @Nullable GroupGrid grid;
  private int stepsPerSweep = 1;

  GroupState(GroupedModel model, DomainGroup group, CoefficientPrior prior, Tuning tuning) {
    this.group = group;
    this.prior = prior;
    Variates variates = tuning.variates();
    boolean dense = group.spectrum() != null && Double.isFinite(model.options.modelDegrees());
    errors =
        model.floors != null
            ? new RestrictedGroupErrors(model, group, variates, model.floors)
            : dense
                ? new DenseGroupErrors(model, group, variates)
                : new GroupErrors(model, group, variates);
    beta = new double[model.x.width()];
    ofTheta = new Evidence(beta.length);
    present = new GroupRegression(beta.length);
    proposed = new GroupRegression(beta.length);
    step = new Leap(tuning, 2 / Math.sqrt(errors.size + 1));
    centredStep = new Leap(tuning, 2 / Math.sqrt(errors.size + 1));
    earlier = new double[beta.length];
    sd = Math.min(1, model.options.mostSd()) * (0.1 + 0.8 * variates.uniform());
    errors.weigh(sd * sd, present.evidence);
    grid =
        model.hasNormalErrors()
            ? new GroupGrid(errors, prior, LEAST_SD, present.evidence.squares)
            : null;
  }

  /**
   * Chooses the sampler for the rest of the chain, now that β's prior has found its place. One slow
   * group would prolong the chain of all, so a restricted group without a grid takes as many steps
   * in each sweep as its σ needs.
   */
  void settle() {
    if (grid != null && errors.options.multilevel()) {
      grid.tabulate();
    }
    if (errors instanceof RestrictedGroupErrors) {
      int most = errors.axes == null ? MOST_INDEPENDENT_CANDIDATES : MOST_CORRELATED_CANDIDATES;
      if (grid == null || !grid.isQuick(TRIALS, most, beta)) {
        grid = null;
        errors.returnToStart();
        stepsPerSweep = neededSteps();
      }
    }
  }

  private int neededSteps() {
    double[] logs = new double[PILOT_STEPS];
    for (int t = -PILOT_STEPS / 8; t < PILOT_STEPS; t++) {
      takeStep(/* drawsTheta= */ true);
      logs[Math.max(t, 0)] = FastMaths.log(sd);
    }
    double mean = Scaling.mean(logs);
    double products = 0;
    for (int t = 1; t < logs.length; t++) {
      products += (logs[t] - mean) * (logs[t - 1] - mean);
    }
    double autocorrelation = products / (logs.length * Scaling.meanSquare(logs, mean));
    int steps = 1;
    for (double left = autocorrelation;
        left > WANTED_AUTOCORRELATION && steps < MOST_STEPS;
        left *= autocorrelation) {
      steps++;
    }
    return steps;
  }

  /** Updates the group. A grid that draws no θ does not see the floors either. */
  void update(boolean drawsTheta) {
    if (grid != null) {
      grid.draw(beta, drawsTheta);
      sd = grid.sd();
      return;
    }
    for (int count = 0; count < stepsPerSweep; count++) {
      takeStep(drawsTheta);
    }
  }

  private void takeStep(boolean drawsTheta) {
    if (errors instanceof RestrictedGroupErrors restricted) {
      moveRestricted(restricted);
    } else {
      moveParameters(step, /* givenTheta= */ false);
    }
    if (drawsTheta) {
      errors.drawTheta(beta, sd * sd);
      errors.mix(sd * sd);
    }
  }

  /**
   * Moves as if there were no floors, with θ keeping its standard scores, and stays if that breaks
   * a floor; then moves given θ.
   */
  private void moveRestricted(RestrictedGroupErrors restricted) {
    double before = sd;
    System.arraycopy(beta, 0, earlier, 0, beta.length);
    moveParameters(step, /* givenTheta= */ false);
    if (!restricted.carry(earlier, before * before, beta, sd * sd)) {
      sd = before;
    }
    restricted.weighTheta(ofTheta);
    moveParameters(centredStep, /* givenTheta= */ true);
  }

  private void moveParameters(Leap move, boolean givenTheta) {
    weigh(sd, givenTheta, present.evidence);
    double jump = move.propose(FastMaths.log(sd));
    double other = sd * FastMaths.exp(jump);
    double logRatio = Double.NEGATIVE_INFINITY;
    if (other < errors.options.mostSd() && other > LEAST_SD) {
      weigh(other, givenTheta, proposed.evidence);
      logRatio = proposed.isLost(present.evidence.squares) ? logRatio : jump + proposed.fit(prior);
    }
    if (move.accepts(logRatio - present.fit(prior))) {
      GroupRegression old = present;
      present = proposed;
      proposed = old;
      sd = other;
    }
    present.draw(beta, errors.variates);
  }

  private void weigh(double someSd, boolean givenTheta, Evidence evidence) {
    if (givenTheta) {
      evidence.scale(ofTheta, errors.size, someSd * someSd);
    } else {
      errors.weigh(someSd * someSd, evidence);
    }
  }

  /** Returns the χ² tail of the group's distance from the prior, were its σ the given one. */
  double tail(double assumed) {
    errors.weigh(assumed * assumed, proposed.evidence);
    proposed.fit(prior);
    return RegularizedGamma.Q.value(
        errors.size / 2.0,
        Math.max(0, proposed.distance + ArrayMaths.dot(prior.mean, prior.pull)) / 2);
  }
}
