package org.saelab.estimators.area.bayes;

import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.mcmc.Densities;
import org.saelab.estimators.mcmc.PastStates;
import org.saelab.estimators.mcmc.Variates;

/**
 * Moves of FHS and FHSC between the explanations of a far outlier: a large σ², a large τ, another
 * slope, or a cluster of its own. Each explanation holds the others down, so Gibbs steps stay with
 * one for hundreds of sweeps. Here τ, the slopes and whole clusters move with θ, the outliers' σ²,
 * all labels and the intercepts' precision λ summed out, and those are then drawn again.
 *
 * <p>The labels' prior, Π Γ(n_k + α / K), is the margin of independent weights g_k ~ Gamma(α / K)
 * with a factor g_k for each member. Given the g, the labels are independent. To save work,
 * clusters of negligible weight are held empty; a state in which one is not is left as it is.
 */
final class OutlierMoves {

  private static final double FROM_PAST = 0.8;
  private static final double LOG_VARIANCE_STEP = 0.3;

  // The places of log τ², log a and the slopes in a state.
  static final int VARIANCE = 0;
  static final int SHAPE = 1;
  private static final int FIRST_SLOPE = 2;

  private final LinkingModel linking;
  private final VarianceModel variances;
  private final Memberships members;
  private final Variates variates;
  private final VarianceLattice lattice;
  private final InterceptPrior prior;
  private final ClusterProposal proposal;
  private final PastStates past;
  private final double[] state;
  private final double[] proposedState;
  private final ClusterFits fits;
  private final double[] logWeights;
  private final double[] shifted;

  /** The log of the factors that the fits leave out. */
  private double sharedFactors;

  OutlierMoves(
      LinkingModel linking,
      VarianceModel variances,
      Memberships members,
      Outliers outliers,
      PastStates past,
      Variates variates) {
    this.linking = linking;
    this.variances = variances;
    this.members = members;
    this.past = past;
    this.variates = variates;
    lattice = new VarianceLattice(variances, outliers);
    prior = new InterceptPrior(members.sizes.length, variates);
    proposal = new ClusterProposal(linking, variances, outliers, prior, variates);
    int domains = members.labels.length;
    state = newState(linking);
    proposedState = new double[state.length];
    logWeights = new double[members.sizes.length];
    shifted = new double[domains];
    fits = new ClusterFits(lattice, members, logWeights, variates);
  }

  /** Makes each move once, given the concentration α. θ must be drawn again before it is used. */
  void update(double concentration) {
    double shape = concentration / logWeights.length;
    boolean isMixture = logWeights.length > 1;
    if (isMixture && !drawWeights(shape)) {
      return;
    }
    layLattice();
    if (isMixture) {
      proposal.prepare();
      for (int k = 0; k < logWeights.length; k++) {
        replaceCluster(k, shape);
      }
    }
    if (isMixture && past.hasLearnt() && variates.uniform() < 0.5) {
      moveWithCluster(variates.below(logWeights.length), shape);
    } else {
      moveTogether(0);
    }
    if (isMixture) {
      fits.drawLabels();
      drawInterceptPrecision();
    }
    lattice.draw(members, variates);
  }

  /** Tries a jump to FHS's other mode. θ must be drawn again before it is used. */
  void jump(RivalModes rivals) {
    double[] from = RivalModes.newParameters(linking);
    double[] to = new double[from.length];
    RivalModes.read(linking, variances, members, from);
    double logJacobian = rivals.cross(from, to);
    if (logJacobian == Double.NEGATIVE_INFINITY) {
      return;
    }
    layLattice();
    System.arraycopy(from, 0, state, 0, state.length);
    System.arraycopy(to, 0, proposedState, 0, state.length);
    double intercept = members.intercepts[0];
    double scale = members.scales[0];
    double newIntercept = to[state.length];
    double newLogScale = to[state.length + 1];
    members.intercepts[0] = newIntercept;
    members.scales[0] = Math.exp(newLogScale);
    double ofPriors =
        0.5 * linking.interceptPrecision * (intercept * intercept - newIntercept * newIntercept)
            + Densities.student3(newLogScale)
            - Densities.student3(Math.log(scale));
    if (!takesProposedState(logJacobian + ofPriors)) {
      members.intercepts[0] = intercept;
      members.scales[0] = scale;
    }
    lattice.draw(members, variates);
  }

  private void layLattice() {
    lattice.lay(linking, members);
    sharedFactors = lattice.place(variances.shape, linking.variance, linking.residuals);
    fits.proposeAll();
    fits.acceptAll();
  }

  /** Draws every g and the empty clusters' parameters, and tells whether the moves may go on. */
  private boolean drawWeights(double shape) {
    for (int k = 0; k < logWeights.length; k++) {
      if (members.sizes[k] == 0) {
        proposal.drawFromPrior(shape, linking.interceptPrecision);
        takeProposal(k);
      } else {
        logWeights[k] = Math.log(variates.gamma(shape + members.sizes[k]));
        if (!fits.isOpen(k)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The μ of a cluster that is held empty is summed out with λ, so it is drawn when needed. */
  private void proposeFor(int cluster, double shape) {
    int others = 0;
    double squares = 0;
    for (int k = 0; k < logWeights.length; k++) {
      if (k != cluster && fits.isOpen(k)) {
        others++;
        squares += members.intercepts[k] * members.intercepts[k];
      }
    }
    prior.condition(others, squares);
    if (!fits.isOpen(cluster)) {
      members.intercepts[cluster] = variates.normal() / Math.sqrt(prior.drawPrecision());
    }
    proposal.draw(shape);
  }

  /** The empty clusters' μ are summed out here; every other step draws them before it uses them. */
  private void drawInterceptPrecision() {
    prior.conditionOnOccupied(members, -1);
    linking.interceptPrecision = prior.drawPrecision();
  }

  private void replaceCluster(int k, double shape) {
    proposeFor(k, shape);
    if (!fits.isOpen(k) && !ClusterFits.opens(proposal.logWeight)) {
      return;
    }
    double logRatio = ofReplacing(k, shape);
    if (variates.accepts(logRatio + fits.proposeCluster(k, proposal))) {
      takeProposal(k);
      fits.acceptCluster(k);
    }
  }

  /**
   * Returns the log ratio of priors and proposal densities, for the proposal in a cluster's place.
   */
  private double ofReplacing(int k, double shape) {
    return proposal.logOverPrior(members.intercepts[k], members.scales[k], logWeights[k], shape)
        - proposal.logOverPrior(proposal.intercept, proposal.scale, proposal.logWeight, shape);
  }

  /** An outlier may need a small a without its cluster, and allow a large one with it. */
  private void moveWithCluster(int k, double shape) {
    proposeFor(k, shape);
    double intercept = members.intercepts[k];
    double scale = members.scales[k];
    double logWeight = logWeights[k];
    double logRatio = ofReplacing(k, shape);
    takeProposal(k);
    if (!moveTogether(logRatio)) {
      members.intercepts[k] = intercept;
      members.scales[k] = scale;
      logWeights[k] = logWeight;
    }
  }

  /**
   * Moves τ, a and the slopes, as a smaller a gives heavier tails, which allow a smaller τ.
   *
   * @param ofCluster the log ratio of a change to a cluster that stands or falls with this move
   * @return whether the move was accepted
   */
  private boolean moveTogether(double ofCluster) {
    return takesProposedState(ofCluster + proposeState());
  }

  /** Decides on the proposed state, given the log ratio of its proposal and of all else. */
  private boolean takesProposedState(double ofTheRest) {
    if (!variances.fixedShape && !variances.allowsShape(proposedState[SHAPE])) {
      return false;
    }
    double variance = Math.exp(proposedState[VARIANCE]);
    double shape = variances.fixedShape ? variances.shape : Math.exp(proposedState[SHAPE]);
    double logRatio =
        ofTheRest
            + linking.variancePrior.logDensity(variance)
            - linking.variancePrior.logDensity(linking.variance)
            + Densities.student3(proposedState[SHAPE])
            - Densities.student3(state[SHAPE]);
    System.arraycopy(linking.residuals, 0, shifted, 0, shifted.length);
    for (int j = 0; j < linking.slopes.length; j++) {
      double change = proposedState[FIRST_SLOPE + j] - linking.slopes[j];
      logRatio -= linking.slopePrecision * change * (linking.slopes[j] + 0.5 * change);
      ArrayMaths.add(shifted, -change, linking.x[j]);
    }
    double shared = lattice.place(shape, variance, shifted);
    if (variates.accepts(fits.proposeAll() + shared - sharedFactors + logRatio)) {
      linking.variance = variance;
      variances.shape = shape;
      System.arraycopy(proposedState, FIRST_SLOPE, linking.slopes, 0, linking.slopes.length);
      System.arraycopy(shifted, 0, linking.residuals, 0, shifted.length);
      sharedFactors = shared;
      fits.acceptAll();
      return true;
    }
    lattice.undoPlace();
    return false;
  }

  /** Proposes a past state or a long step in log a, and returns the log Hastings ratio. */
  private double proposeState() {
    readState(linking, variances, state);
    if (past.hasLearnt() && variates.uniform() < FROM_PAST) {
      return past.propose(state, proposedState);
    }
    System.arraycopy(state, 0, proposedState, 0, state.length);
    proposedState[SHAPE] += variances.fixedShape ? 0 : variates.normal();
    proposedState[VARIANCE] += variates.uniform() < 0.5 ? 0 : LOG_VARIANCE_STEP * variates.normal();
    return 0;
  }

  static double[] newState(LinkingModel linking) {
    return new double[FIRST_SLOPE + linking.slopes.length];
  }

  /** Writes the parameters that move together, in the form in which past states are kept. */
  static void readState(LinkingModel linking, VarianceModel variances, double[] state) {
    state[VARIANCE] = Math.log(linking.variance);
    state[SHAPE] = Math.log(variances.shape);
    System.arraycopy(linking.slopes, 0, state, FIRST_SLOPE, linking.slopes.length);
  }

  private void takeProposal(int cluster) {
    members.intercepts[cluster] = proposal.intercept;
    members.scales[cluster] = proposal.scale;
    logWeights[cluster] = proposal.logWeight;
  }
}
