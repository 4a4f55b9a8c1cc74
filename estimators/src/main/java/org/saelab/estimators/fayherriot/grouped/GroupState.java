package org.saelab.estimators.fayherriot.grouped;

import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.internal.fast.FastMaths;
import org.saelab.estimators.linear.Cholesky;
import org.saelab.estimators.mcmc.Leap;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/** One group's σ, moved with β and θ integrated out, and its β. */
final class GroupState {
  /** Data that lie exactly on a line would draw σ down without end. */
  private static final double LEAST_SD = 1e-7;

  private static final int TRIALS = 64;

  private static final double MOST_SQUARES = 1e13;

  final GroupErrors errors;
  final DomainGroup group;
  final double[] beta;
  double sd;

  private final CoefficientPrior prior;
  private final Leap step;
  private final Leap centredStep;
  private final double[] earlier;
  private final double[] matrix;
  private GroupErrors.Evidence present;
  private GroupErrors.Evidence proposed;
  private double halfLogDeterminant;
  private final @Nullable GroupGrid grid;

  /** β's posterior at one σ, as the factor of its precision and its mean times that factor. */
  record Regression(double logEvidence, double[] factor, double[] whitenedMean) {}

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
    matrix = new double[beta.length * beta.length];
    present = new GroupErrors.Evidence(beta.length);
    proposed = new GroupErrors.Evidence(beta.length);
    step = new Leap(tuning, 2 / Math.sqrt(errors.size + 1));
    centredStep = new Leap(tuning, 2 / Math.sqrt(errors.size + 1));
    earlier = new double[beta.length];
    sd = Math.min(1, model.options.mostSd()) * (0.1 + 0.8 * variates.uniform());
    errors.weigh(sd * sd, present);
    GroupGrid own =
        model.hasSeparateNormalGroups()
            ? new GroupGrid(errors, LEAST_SD, this::regressionAt)
            : null;
    grid =
        own == null || (errors instanceof RestrictedGroupErrors && !isOftenAllowed(own))
            ? null
            : own;
  }

  /**
   * A restricted posterior is the plain one where θ is allowed, so draws that often are can simply
   * be repeated.
   */
  private boolean isOftenAllowed(GroupGrid plain) {
    int allowed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      plain.draw(beta);
      allowed += errors.isAllowed() ? 1 : 0;
    }
    // A chain must start from an allowed θ, as y is.
    errors.returnToStart();
    return allowed >= TRIALS / 4;
  }

  private Regression regressionAt(double otherSd) {
    errors.weigh(otherSd * otherSd, proposed);
    double logEvidence = logEvidence(proposed);
    // Past this size, the quadratic form is lost in rounding.
    boolean isLost = proposed.squares > Math.max(MOST_SQUARES, present.squares);
    return new Regression(
        isLost ? Double.NEGATIVE_INFINITY : logEvidence, matrix.clone(), beta.clone());
  }

  void update(boolean drawsTheta) {
    if (grid != null) {
      do {
        sd = grid.draw(beta);
      } while (!errors.isAllowed());
      return;
    }
    if (errors instanceof RestrictedGroupErrors restricted) {
      updateRestricted(restricted);
    } else {
      moveParameters(step);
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
  private void updateRestricted(RestrictedGroupErrors restricted) {
    double before = sd;
    System.arraycopy(beta, 0, earlier, 0, beta.length);
    restricted.givenTheta = false;
    moveParameters(step);
    if (!restricted.carry(earlier, before * before, beta, sd * sd)) {
      sd = before;
    }
    restricted.givenTheta = true;
    moveParameters(centredStep);
  }

  private void moveParameters(Leap move) {
    if (!errors.isSteady()) {
      errors.weigh(sd * sd, present);
    }
    double jump = move.propose(FastMaths.log(sd));
    double other = sd * FastMaths.exp(jump);
    double logRatio = Double.NEGATIVE_INFINITY;
    if (other < errors.options.mostSd() && other > LEAST_SD) {
      errors.weigh(other * other, proposed);
      // Past this size, the quadratic form is lost in rounding.
      logRatio =
          proposed.squares > Math.max(MOST_SQUARES, present.squares)
              ? logRatio
              : jump + logEvidence(proposed);
    }
    if (move.accepts(logRatio - logEvidence(present))) {
      GroupErrors.Evidence old = present;
      present = proposed;
      proposed = old;
      sd = other;
      distance(present);
    }
    for (int j = 0; j < beta.length; j++) {
      beta[j] += errors.variates.normal();
    }
    Cholesky.backward(matrix, beta.length, beta);
  }

  /** Returns the χ² tail of the group's distance from the prior, were its σ the given one. */
  double tail(double assumed) {
    errors.weigh(assumed * assumed, proposed);
    return RegularizedGamma.Q.value(
        errors.size / 2.0,
        Math.max(0, distance(proposed) + GroupErrors.dot(prior.mean, prior.pull)) / 2);
  }

  private double logEvidence(GroupErrors.Evidence evidence) {
    return -0.5 * (distance(evidence) + evidence.logDeterminant) - halfLogDeterminant;
  }

  /** Returns the quadratic form of y less μ'Σ⁻¹μ, and leaves β's conditional half solved. */
  private double distance(GroupErrors.Evidence evidence) {
    for (int at = 0; at < matrix.length; at++) {
      matrix[at] = evidence.matrix[at] + prior.precision[at];
    }
    if (!Cholesky.factor(matrix, beta.length)) {
      return Double.POSITIVE_INFINITY;
    }
    double root = 1;
    for (int j = 0; j < beta.length; j++) {
      beta[j] = evidence.vector[j] + prior.pull[j];
      root *= matrix[j * beta.length + j];
    }
    halfLogDeterminant =
        beta.length < 16 ? FastMaths.log(root) : Cholesky.halfLogDeterminant(matrix, beta.length);
    return evidence.squares - Cholesky.forward(matrix, beta.length, beta);
  }
}
