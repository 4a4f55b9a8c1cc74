package org.saelab.estimators.count;

import java.util.Arrays;
import org.saelab.estimators.algebra.batch.BatchMaths;
import org.saelab.estimators.mcmc.Tuning;
import org.saelab.estimators.mcmc.Variates;

/** Proposes a new score u, and perhaps a new φ, for every domain; each is accepted on its own. */
final class DomainMoves {
  /** A way to propose a new φ for each domain. */
  interface PhiProposal {
    /** Proposes every φ, and adds to each domain's log ratio that of its prior and its proposal. */
    void propose(double[] logRatios);

    /** Follows each proposal of warm-up. */
    void learn(boolean[] accepted);
  }

  /** Below this angle a domain is held by its benchmarks, and needs to trade with another. */
  private static final double HELD = 0.35;

  private static final double WELL_CARRIED = 0.55;

  private final Rates rates;
  private final Benchmarks benchmarks;
  private final Tuning tuning;
  private final Variates variates;
  private final int size;

  /** A proposal is this far round from the present u towards an independent one, in radians. */
  private final double[] angle;

  private final double[] cosine;
  private final double[] sine;

  /** The log of each proposal's Hastings ratio. */
  private final double[] logRatios;

  private final double[] noise;
  private final double[] uniforms;
  private final double[] odds;
  private boolean someAreHeld;

  /** The share of the leaps with φ that warm-up has lately accepted. */
  private double carried;

  DomainMoves(Rates rates, Benchmarks benchmarks, Tuning tuning) {
    this.rates = rates;
    this.benchmarks = benchmarks;
    this.tuning = tuning;
    variates = tuning.variates();
    size = rates.change.length;
    angle = new double[size];
    cosine = new double[size];
    sine = new double[size];
    logRatios = new double[size];
    noise = BatchMaths.array(size);
    uniforms = BatchMaths.array(size);
    odds = BatchMaths.array(size);
    for (int d = 0; d < size; d++) {
      turn(d, 1.5);
    }
  }

  boolean someAreHeld() {
    return someAreHeld;
  }

  /** Tells whether the approximations serve well enough for most moves to be accepted. */
  boolean areCarriedWell() {
    return carried > WELL_CARRIED && !someAreHeld;
  }

  /** An autoregressive move that leaves the approximate conditional of u unchanged. */
  void rotate() {
    start();
    proposeRotations();
    rates.tryEach();
    decide();
    if (tuning.rate() > 0) {
      someAreHeld = false;
      for (int d = 0; d < size; d++) {
        // Towards 60% acceptance. Past a right angle, proposals are antithetic.
        turn(
            d, Math.min(2, angle[d] * (1 + tuning.rate() * (benchmarks.accepted[d] ? 0.4 : -0.6))));
        someAreHeld |= angle[d] < HELD;
      }
    }
  }

  /** A new φ that carries θ along, together with a rotation. */
  void leapWithPhi(PhiProposal leaps) {
    start();
    proposeRotations();
    movePhi(leaps);
    if (tuning.rate() > 0) {
      int count = 0;
      for (boolean isAccepted : benchmarks.accepted) {
        count += isAccepted ? 1 : 0;
      }
      carried += 0.05 * ((double) count / size - carried);
    }
  }

  /** A step in φ that carries θ along. */
  void stepWithPhi(PhiProposal steps) {
    start();
    movePhi(steps);
  }

  private void movePhi(PhiProposal proposal) {
    proposal.propose(logRatios);
    rates.reshape(rates.tau());
    rates.tryEach();
    decide();
    if (tuning.rate() > 0) {
      proposal.learn(benchmarks.accepted);
    }
  }

  /** A plain step, for tails that the approximation misses. */
  void step() {
    start();
    for (int d = 0; d < size; d++) {
      rates.next.score[d] += 2.3 * Math.min(1, angle[d]) * variates.step();
    }
    rates.tryEach();
    decide();
  }

  /**
   * A draw from the prior or from the approximate conditional, between which the posterior may have
   * two modes.
   */
  void leap() {
    start();
    variates.normals(noise);
    variates.uniforms(uniforms);
    double[] centre = rates.now.centre;
    double[] mean = rates.now.mean;
    double[] sd = rates.now.sd;
    double[] to = rates.next.score;
    double tau = rates.tau();
    for (int d = 0; d < size; d++) {
      to[d] = (centre[d] + tau * noise[d] - mean[d]) / sd[d];
    }
    for (int d = 0; d < size; d++) {
      to[d] += Math.rint(uniforms[d]) * (noise[d] - to[d]);
    }
    rates.tryEach();
    addLeapDensities(rates.now, 1);
    addLeapDensities(rates.next, -1);
    decide();
  }

  /** With the log densities p and q of u's two sources, adds ±log(e^p + e^q). */
  private void addLeapDensities(Rates.Values at, double sign) {
    double[] score = at.score;
    double[] prior = at.fit;
    double[] gap = noise;
    for (int d = 0; d < size; d++) {
      gap[d] = -Math.abs(prior[d] + 0.5 * score[d] * score[d]);
    }
    BatchMaths.exp(gap, odds, 0, size);
    BatchMaths.log1p(odds, odds, 0, size);
    for (int d = 0; d < size; d++) {
      // The first term is the greater of p and q.
      logRatios[d] += sign * (0.5 * (prior[d] - 0.5 * score[d] * score[d] - gap[d]) + odds[d]);
    }
  }

  private void start() {
    rates.keepAll();
    Arrays.fill(logRatios, 0);
  }

  private void proposeRotations() {
    variates.normals(noise);
    double[] from = rates.now.score;
    double[] to = rates.next.score;
    for (int d = 0; d < size; d++) {
      to[d] = cosine[d] * from[d] + sine[d] * noise[d];
    }
    for (int d = 0; d < size; d++) {
      logRatios[d] = 0.5 * (to[d] - from[d]) * (to[d] + from[d]);
    }
  }

  private void decide() {
    variates.uniforms(uniforms);
    BatchMaths.log(uniforms, uniforms, 0, size);
    double[] change = rates.change;
    for (int d = 0; d < size; d++) {
      logRatios[d] += change[d] - uniforms[d];
    }
    benchmarks.decide(logRatios);
  }

  /** Takes a rational point of the unit circle near an angle, which spares a sine and a cosine. */
  private void turn(int d, double to) {
    angle[d] = to;
    double tangent = to * (0.5 + to * to / 16);
    cosine[d] = (1 - tangent * tangent) / (1 + tangent * tangent);
    sine[d] = 2 * tangent / (1 + tangent * tangent);
  }
}
