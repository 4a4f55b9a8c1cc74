package org.saelab.estimators.count;

import java.util.Arrays;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Leap;
import org.saelab.estimators.mcmc.Tuning;

/** Updates the variance side of CS and MV: each φ, its prior, each level's a, and vbias. */
final class Overdispersion {
  private static final double BIAS_SD = 10;

  private final Areas areas;
  private final Rates rates;
  private final Benchmarks benchmarks;

  // The range of the benchmarks.
  private final int from;
  private final int to;

  private final PhiPrior prior;
  private final DomainMoves.PhiProposal leaps;
  private final DomainMoves.PhiProposal carryingSteps;
  private final Runnable jointMove;
  private final PhiSteps steps;
  private final VarianceShape[] shapes = new VarianceShape[Layout.LEVELS];
  private final Leap together;
  private final Tuning.Step alone;
  private final boolean hasBias;
  private double bias = 1;
  private double proposedBias;

  Overdispersion(CountModel model, Areas areas, Rates rates, Benchmarks benchmarks, Tuning tuning) {
    this.areas = areas;
    this.rates = rates;
    this.benchmarks = benchmarks;
    from = areas.layout.domains;
    to = areas.layout.size;
    hasBias = model.reading() != CountModel.Reading.PRIORS_OF_TEXT;
    Arrays.setAll(shapes, level -> new VarianceShape(areas, level, tuning));
    if (model.kind() == CountModel.Kind.MV) {
      WalkingPhiPrior walks = new WalkingPhiPrior(model.priors(), areas, rates, tuning);
      prior = walks;
      leaps = new PhiLeaps(areas, prior, tuning);
      jointMove = walks::shiftDomains;
    } else {
      prior = new StaticPhiPrior(model, areas, tuning.variates());
      PhiRanks ranks =
          new PhiRanks(
              areas, rates, prior, shapes[Layout.DOMAIN], model.priors().tauScale(), tuning);
      leaps = ranks;
      jointMove = ranks::moveSpreads;
    }
    steps = new PhiSteps(areas, prior, tuning);
    carryingSteps = new PhiSteps(areas, prior, tuning);
    together = new Leap(tuning, 0.3);
    alone = tuning.step(0.3);
  }

  DomainMoves.PhiProposal leaps() {
    return leaps;
  }

  /** The steps that θ follows, which are tuned apart from those at a fixed θ. */
  DomainMoves.PhiProposal carryingSteps() {
    return carryingSteps;
  }

  /** Moves the parameters that all the domains' φ would hold still, with φ and θ following. */
  void moveWithDomains() {
    jointMove.run();
  }

  /** Moves each domain's φ at a fixed θ. */
  void stepDomains() {
    steps.update(Layout.DOMAIN, Layout.REGION);
    rates.standardise(rates.tau());
  }

  /** Updates φ's prior, the benchmarks' φ and a, vbias, and if asked the domains' a. */
  void updateParameters(boolean withShape) {
    steps.update(Layout.REGION, Layout.LEVELS);
    prior.update();
    for (int level = withShape ? Layout.DOMAIN : Layout.REGION; level < shapes.length; level++) {
      shapes[level].update();
    }
    if (hasBias) {
      settleBias(alone.accepts(tryBias(FastMaths.exp(2 * alone.propose()) * bias, 1)), 1);
    }
    benchmarks.expire();
  }

  /**
   * The variances fix about φ² / vbias above the domains, so the two move together. The move is in
   * √vbias, whose posterior is nearer to normal than its log's.
   */
  void moveBias() {
    if (hasBias) {
      double root = Math.sqrt(bias);
      double factor = 1 + together.propose(root) / root;
      double logRatio = Double.NEGATIVE_INFINITY;
      if (factor * root >= 1) {
        logRatio = tryBias(bias * factor * factor, factor) - FastMaths.log(factor);
      }
      settleBias(together.accepts(logRatio), factor);
    }
  }

  /**
   * Returns the change in the log density of log vbias, if the benchmarks' φ are multiplied too.
   */
  private double tryBias(double value, double phiFactor) {
    if (!(value >= 1)) {
      return Double.NEGATIVE_INFINITY;
    }
    proposedBias = value;
    areas.setBias(value);
    areas.keepTheta(from, to);
    for (int i = from; i < to; i++) {
      areas.next.phi[i] = areas.now.phi[i] * phiFactor;
    }
    areas.evaluate(from, to);
    return FastMaths.log(value / bias)
        + 0.5 * (bias * bias - value * value) / (BIAS_SD * BIAS_SD)
        + prior.tryScale(phiFactor)
        + Layout.sum(areas.change, from, to);
  }

  private void settleBias(boolean isAccepted, double phiFactor) {
    if (isAccepted) {
      bias = proposedBias;
      areas.accept(from, to);
      prior.scale(phiFactor);
      benchmarks.expire();
    }
    areas.setBias(bias);
  }

  void record(double[] draw, int first) {
    for (int level = 0; level < shapes.length; level++) {
      draw[first + level] = shapes[level].value();
    }
    draw[first + shapes.length] = bias;
    prior.record(draw, first + shapes.length + 1);
  }
}
