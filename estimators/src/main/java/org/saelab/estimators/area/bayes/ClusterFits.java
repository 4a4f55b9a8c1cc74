package org.saelab.estimators.area.bayes;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Variates;

/**
 * The likelihood of {@link OutlierMoves}, with the labels summed out: the product over domains of
 * Σ_k g_k times the domain's likelihood in cluster k. It holds these terms for the present state
 * and for a proposed one.
 */
final class ClusterFits {
  private static final double LEAST_LOG_WEIGHT = FastMaths.log(0.01);

  private final VarianceLattice lattice;
  private final Memberships members;
  private final double[] logWeights;
  private final LabelDraws labels;
  private final double[] totals;
  private final LogProduct logs = new LogProduct();

  /** The terms, by cluster and domain. */
  private double[][] present;

  private double[][] proposed;
  private double presentLog;
  private double proposedLog;

  /** Takes the clusters' log g, which the moves change in place. */
  ClusterFits(
      VarianceLattice lattice, Memberships members, double[] logWeights, Variates variates) {
    labels = new LabelDraws(members, variates);
    this.lattice = lattice;
    this.members = members;
    this.logWeights = logWeights;
    totals = new double[members.labels.length];
    present = new double[logWeights.length][totals.length];
    proposed = new double[logWeights.length][totals.length];
  }

  /** Tells whether a weight is large enough for its cluster to have members. */
  static boolean opens(double logWeight) {
    return logWeight > LEAST_LOG_WEIGHT;
  }

  boolean isOpen(int cluster) {
    return opens(logWeights[cluster]);
  }

  /** Returns the gain in log likelihood from the clusters and lattice as they now stand. */
  double proposeAll() {
    Arrays.fill(totals, 0);
    for (int k = 0; k < logWeights.length; k++) {
      if (isOpen(k)) {
        lattice.likelihoods(members.intercepts[k], members.scales[k], logWeights[k], proposed[k]);
        ArrayMaths.add(totals, 1, proposed[k]);
      }
    }
    return gain();
  }

  void acceptAll() {
    double[][] old = present;
    present = proposed;
    proposed = old;
    presentLog = proposedLog;
  }

  /** Returns the gain in log likelihood from a proposal in one cluster's place. */
  double proposeCluster(int cluster, ClusterProposal proposal) {
    Arrays.fill(totals, 0);
    if (opens(proposal.logWeight)) {
      lattice.likelihoods(
          proposal.intercept, proposal.scale, proposal.logWeight, proposed[cluster]);
      ArrayMaths.add(totals, 1, proposed[cluster]);
    }
    for (int k = 0; k < logWeights.length; k++) {
      if (k != cluster && isOpen(k)) {
        ArrayMaths.add(totals, 1, present[k]);
      }
    }
    return gain();
  }

  void acceptCluster(int cluster) {
    double[] old = present[cluster];
    present[cluster] = proposed[cluster];
    proposed[cluster] = old;
    presentLog = proposedLog;
  }

  /** Draws each domain's cluster in proportion to its present terms. */
  void drawLabels() {
    for (int k = 0; k < logWeights.length; k++) {
      if (isOpen(k)) {
        labels.offer(k, present[k]);
      }
    }
    labels.draw();
  }

  private double gain() {
    proposedLog = logs.of(totals);
    return proposedLog - presentLog;
  }
}
