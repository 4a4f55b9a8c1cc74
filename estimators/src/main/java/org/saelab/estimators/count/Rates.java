package org.saelab.estimators.count;

import org.saelab.estimators.algebra.batch.BatchMaths;

/**
 * The domains' log θ as standard scores u under a normal approximation of their conditionals. A
 * move of β, τ or φ that keeps u carries θ along, and so nearly integrates θ out. It reaches the
 * neck at τ = 0, and passes between an outlier's two explanations, a large φ and a far θ.
 *
 * <p>The count says about log θ ~ N(log y + φ²/2, 1 / p), with p = y / (1 + y φ²), and the prior
 * says N(c, τ²). With w = 1 / (1 + p τ²), log θ = w c + (1 − w) (log y + φ²/2) + u τ √w. The
 * approximation shapes the moves only, and never depends on θ.
 */
final class Rates {
  /** All that a move may change. */
  static final class Values {
    /** The prior mean c of log θ: log X + x'β. */
    final double[] centre;

    final double[] mean;
    final double[] sd;
    final double[] logWeight;
    final double[] score;

    /** The log prior density of u: that of log θ, and the Jacobian. */
    final double[] fit;

    private Values(int size) {
      centre = new double[size];
      mean = new double[size];
      sd = new double[size];
      logWeight = BatchMaths.array(size);
      score = new double[size];
      fit = new double[size];
    }
  }

  final Values now;
  final Values next;

  /** Each domain's change in its log likelihood and log prior, from the last proposal. */
  final double[] change;

  private final Areas areas;
  private final Layout layout;
  private final int size;

  /** Where φ depends on θ, its value at θ = y serves the approximation. */
  private final double[] startingPhi;

  private double tau;
  private double nextTau;

  Rates(Areas areas) {
    this.areas = areas;
    layout = areas.layout;
    size = layout.domains;
    now = new Values(size);
    next = new Values(size);
    change = new double[size];
    startingPhi = areas.now.phi.clone();
  }

  double tau() {
    return tau;
  }

  /** Finds u again, after τ, the centres, θ or φ have changed without it. */
  void standardise(double newTau) {
    tau = newTau;
    approximate(now, areas.now.phi, tau);
    double[] logTheta = areas.now.logTheta;
    double[] score = now.score;
    double[] mean = now.mean;
    double[] sd = now.sd;
    for (int d = 0; d < size; d++) {
      score[d] = (logTheta[d] - mean[d]) / sd[d];
    }
    fitPrior(now, logTheta, tau);
  }

  private void approximate(Values at, double[] freePhi, double withTau) {
    double[] phi = areas.phiFollowsTheta ? startingPhi : freePhi;
    double[] count = areas.count;
    double[] logCount = areas.logCount;
    double[] weight = at.logWeight;
    double[] centre = at.centre;
    double[] mean = at.mean;
    double[] sd = at.sd;
    double variance = withTau * withTau;
    for (int d = 0; d < size; d++) {
      double spread = 1 + count[d] * phi[d] * phi[d];
      weight[d] = spread / (spread + count[d] * variance);
      sd[d] = withTau * Math.sqrt(weight[d]);
    }
    for (int d = 0; d < size; d++) {
      mean[d] = centre[d] + (1 - weight[d]) * (logCount[d] + 0.5 * phi[d] * phi[d] - centre[d]);
    }
    BatchMaths.log(weight, weight, 0, size);
  }

  private void fitPrior(Values at, double[] logTheta, double withTau) {
    double precision = 1 / (withTau * withTau);
    double[] centre = at.centre;
    double[] logWeight = at.logWeight;
    double[] fit = at.fit;
    for (int d = 0; d < size; d++) {
      double residual = logTheta[d] - centre[d];
      fit[d] = 0.5 * (logWeight[d] - precision * residual * residual);
    }
  }

  /** Starts a proposal in which nothing differs, for a move to change parts of. */
  void keepAll() {
    areas.keepPhi(0, layout.size);
    nextTau = tau;
    copy(now, next, 0, size);
  }

  /** Follows a proposed τ, and the proposed centres and φ. */
  void reshape(double proposedTau) {
    nextTau = proposedTau;
    approximate(next, areas.next.phi, nextTau);
  }

  /** Works out each domain's own change. */
  void tryEach() {
    place();
    areas.evaluate(0, size);
    findChanges();
  }

  /** Works out the changes of the benchmarks too, for a move of all domains together. */
  void tryTogether() {
    place();
    areas.addUp(areas.next.theta);
    areas.evaluate(0, layout.size);
    findChanges();
  }

  private void place() {
    double[] logTheta = areas.next.logTheta;
    double[] mean = next.mean;
    double[] sd = next.sd;
    double[] score = next.score;
    for (int d = 0; d < size; d++) {
      logTheta[d] = mean[d] + sd[d] * score[d];
    }
    BatchMaths.exp(logTheta, areas.next.theta, 0, size);
    fitPrior(next, logTheta, nextTau);
  }

  private void findChanges() {
    double[] likelihood = areas.change;
    double[] after = next.fit;
    double[] before = now.fit;
    for (int d = 0; d < size; d++) {
      change[d] = likelihood[d] + after[d] - before[d];
    }
  }

  /** Returns the whole change of some periods, after {@link #tryTogether}. */
  double changeOfPeriods(int from, int to) {
    double sum =
        Layout.sum(change, layout.start(Layout.DOMAIN, from), layout.start(Layout.DOMAIN, to));
    for (int level = Layout.REGION; level < Layout.LEVELS; level++) {
      sum += Layout.sum(areas.change, layout.start(level, from), layout.start(level, to));
    }
    return sum;
  }

  /** Accepts some periods; all, if τ was proposed. */
  void acceptPeriods(int from, int to) {
    tau = nextTau;
    copy(next, now, layout.start(Layout.DOMAIN, from), layout.start(Layout.DOMAIN, to));
    for (int level = 0; level < Layout.LEVELS; level++) {
      areas.accept(layout.start(level, from), layout.start(level, to));
    }
  }

  /** Accepts a move of one domain, which leaves its centre alone. */
  void accept(int d) {
    now.mean[d] = next.mean[d];
    now.sd[d] = next.sd[d];
    now.logWeight[d] = next.logWeight[d];
    now.score[d] = next.score[d];
    now.fit[d] = next.fit[d];
    areas.accept(d);
  }

  private static void copy(Values source, Values target, int from, int to) {
    System.arraycopy(source.centre, from, target.centre, from, to - from);
    System.arraycopy(source.mean, from, target.mean, from, to - from);
    System.arraycopy(source.sd, from, target.sd, from, to - from);
    System.arraycopy(source.logWeight, from, target.logWeight, from, to - from);
    System.arraycopy(source.score, from, target.score, from, to - from);
    System.arraycopy(source.fit, from, target.fit, from, to - from);
  }
}
