package org.saelab.estimators.count;

import java.util.Arrays;
import org.saelab.estimators.algebra.batch.BatchMaths;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Densities;
import org.saelab.estimators.mcmc.Tuning;

/**
 * Moves the domains' φ in CS by their ranks under a {@link PhiGrid}. A new rank is nearly a draw
 * from φ's conditional. And τ and a, which compete with all the φ to explain the data, move with
 * every rank kept, which nearly integrates φ out. A φ outside its grid stays where it is.
 */
final class PhiRanks implements DomainMoves.PhiProposal {
  /** In warm-up the grid is laid out again after so many proposals. */
  private static final int LAYOUT_INTERVAL = 16;

  private final Areas areas;
  private final Rates rates;
  private final PhiPrior prior;
  private final VarianceShape shape;
  private final Tuning tuning;
  private final double tauScale;
  private final int size;
  private final PhiGrid grid;
  private final PairLeap leap;
  private final RunningMoments logs;
  private final RunningMoments centres;
  private final RunningMoments priorMeans;
  private final double[] logPhi;
  private final double[] nextLogPhi;
  private final double[] ranks;
  private final double[] densityRatios;
  private final double[] jointRatios;
  private final double[] positions;
  private final double[] densities;
  private final int[] outside;
  private int outsiders;
  private int learnt;

  PhiRanks(
      Areas areas,
      Rates rates,
      PhiPrior prior,
      VarianceShape shape,
      double tauScale,
      Tuning tuning) {
    this.areas = areas;
    this.rates = rates;
    this.prior = prior;
    this.shape = shape;
    this.tauScale = tauScale;
    this.tuning = tuning;
    size = areas.layout.domains;
    grid = new PhiGrid(areas);
    leap = new PairLeap(tuning, Math.sqrt(rates.tau()), FastMaths.log(shape.value()));
    logPhi = BatchMaths.array(size);
    nextLogPhi = BatchMaths.array(size);
    ranks = new double[size];
    densityRatios = BatchMaths.array(size);
    positions = new double[size];
    densities = new double[size];
    outside = new int[size];
    jointRatios = new double[size];
    BatchMaths.log(areas.now.phi, logPhi, 0, size);
    logs = new RunningMoments(logPhi, size, 1);
    centres = new RunningMoments(rates.now.centre, size, 0);
    priorMeans = new RunningMoments(prior.means(), size, 0);
    layOut();
  }

  private void layOut() {
    double sd = prior.sd(Layout.DOMAIN);
    for (int d = 0; d < size; d++) {
      grid.place(d, logs.mean[d], logs.sd(d), centres.mean[d], priorMeans.mean[d], sd);
    }
  }

  @Override
  public void propose(double[] logRatios) {
    PhiGrid.Table table = grid.present(rates.tau(), shape.value());
    findRanks(table);
    tuning.variates().uniforms(ranks);
    proposeRanks(table, logRatios);
  }

  @Override
  public void learn(boolean[] accepted) {
    logs.add(logPhi, 0);
    centres.add(rates.now.centre, 0);
    priorMeans.add(prior.means(), 0);
    if (++learnt % LAYOUT_INTERVAL == 0) {
      layOut();
    }
  }

  /**
   * Moves √τ and log a, in which their posterior is nearer to normal, and carries φ and θ along.
   */
  void moveSpreads() {
    double tau = rates.tau();
    double root = Math.sqrt(tau);
    leap.propose(root, FastMaths.log(shape.value()));
    if (!(leap.first() > 0)) {
      leap.accepts(Double.NEGATIVE_INFINITY);
      return;
    }
    double nextTau = leap.first() * leap.first();
    double nextShape = FastMaths.exp(leap.second());
    rates.keepAll();
    Arrays.fill(jointRatios, 0);
    findRanks(grid.present(tau, shape.value()));
    proposeRanks(grid.proposed(nextTau, nextShape), jointRatios);
    double logRatio =
        shape.tryValue(nextShape)
            + Densities.rescaledHalfStudent(tau, tauScale, nextTau / tau)
            + FastMaths.log(root / leap.first());
    rates.reshape(nextTau);
    rates.tryTogether();
    logRatio += Layout.sum(jointRatios, 0, size) + rates.changeOfPeriods(0, areas.layout.periods);
    boolean isAccepted = leap.accepts(logRatio);
    if (isAccepted) {
      rates.acceptPeriods(0, areas.layout.periods);
    }
    shape.settle(isAccepted);
  }

  private void findRanks(PhiGrid.Table table) {
    BatchMaths.log(areas.now.phi, logPhi, 0, size);
    double[] first = grid.first;
    double[] spacing = grid.spacing;
    for (int d = 0; d < size; d++) {
      positions[d] = (logPhi[d] - first[d]) / spacing[d];
    }
    outsiders = 0;
    for (int d = 0; d < size; d++) {
      if (!(positions[d] > 0 && positions[d] < PhiGrid.POINTS - 1)) {
        positions[d] = 1;
        outside[outsiders++] = d;
      }
    }
    table.findRanks(positions, ranks, densityRatios);
  }

  /**
   * Proposes the φ that have the ranks. The log ratio has the densities before and after: as
   * Hastings's term if the ranks are new, and as the Jacobian if the table is.
   */
  private void proposeRanks(PhiGrid.Table table, double[] logRatios) {
    table.findPositions(ranks, positions, densities);
    double[] first = grid.first;
    double[] spacing = grid.spacing;
    for (int d = 0; d < size; d++) {
      nextLogPhi[d] = first[d] + positions[d] * spacing[d];
    }
    for (int d = 0; d < size; d++) {
      densityRatios[d] /= densities[d];
    }
    for (int i = 0; i < outsiders; i++) {
      nextLogPhi[outside[i]] = logPhi[outside[i]];
      densityRatios[outside[i]] = 1;
    }
    BatchMaths.log(densityRatios, densityRatios, 0, size);
    for (int d = 0; d < size; d++) {
      logRatios[d] += densityRatios[d] + nextLogPhi[d] - logPhi[d];
    }
    BatchMaths.exp(nextLogPhi, nextLogPhi, 0, size);
    System.arraycopy(nextLogPhi, 0, areas.next.phi, 0, size);
    prior.addChanges(areas, logRatios);
  }
}
