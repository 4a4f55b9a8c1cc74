package org.saelab.estimators.count;

import org.saelab.estimators.internal.fast.FastMaths;
import org.saelab.estimators.mcmc.Densities;
import org.saelab.estimators.mcmc.Variates;

/**
 * One area's likelihood, at its present values and at proposed ones.
 *
 * <p>With η = log(θ ε), the Poisson term is N(log y | η, 1/y) times a remainder that is small for
 * large y. Under the normal part η has a known conditional mean and sd, and the chain holds η's
 * standard score z instead of η. A move of θ or φ then carries η along: there is neither the ridge
 * of sampling ε when y is large, nor the funnel of sampling η when y or φ is small. With k = 1 / (1
 * + y φ²), r = log y − log θ + φ²/2 and δ = η − log y = z φ √k − r k, the log likelihood is
 *
 * <pre>−y k r² / 2 + log(k) / 2 − y (e^δ − 1 − δ − δ²/2)</pre>
 *
 * <p>and is −e^η for y = 0.
 */
final class AreaState {
  /** All that a move may change. */
  static final class Values {
    double theta;
    double logTheta;
    double phi;

    /** exp(φ²) − 1. */
    double excess;

    double shrink;
    double spread;
    double halfLogShrink;
    double countFit;

    /** log q − q, with q the ratio of v / y² to its mean. */
    double varianceFit;
  }

  final CountData.Area area;
  final int level;
  final boolean hasCount;
  final boolean hasVariance;
  final double count;
  final double logCount;
  Values now = new Values();
  Values next = new Values();
  double score;

  /** The gamma shape a n / 2 of the variance term. */
  double shape;

  /** v / y², times vbias above the domains. */
  double scaledCv2;

  /** Whether a known v ties φ to θ. A known v / y² leaves φ where it starts. */
  private final boolean phiFollowsTheta;

  AreaState(CountModel model, int row) {
    area = model.data().areas().get(row);
    level = area.level().ordinal();
    hasCount = model.use(row) != CountModel.Use.NONE;
    boolean varianceIsKnown = hasCount && model.kind() == CountModel.Kind.CS_FV;
    phiFollowsTheta = varianceIsKnown && model.reading() != CountModel.Reading.KNOWN_CV2;
    hasVariance = model.use(row) == CountModel.Use.FULL && !varianceIsKnown;
    count = hasCount ? Math.rint(area.estimate()) : 0;
    logCount = count > 0 ? FastMaths.log(count) : 0;
    scaledCv2 = cv2();
  }

  double cv2() {
    return hasVariance ? area.variance() / (count * count) : 0;
  }

  /** The φ² at which the sampling variance is v (equation 7), with v − θ at least 0.01 θ. */
  double impliedPhiSquared(double theta) {
    double excess = area.variance() - theta;
    return Densities.log1p((excess > 0.01 * theta ? excess : 0.01 * theta) / (theta * theta));
  }

  /** Proposes a θ, and returns the change in log likelihood. */
  double tryMean(double logTheta, double theta) {
    Values to = next;
    to.theta = theta;
    to.logTheta = logTheta;
    if (phiFollowsTheta) {
      double square = impliedPhiSquared(theta);
      disperse(to, Math.sqrt(square), square);
    } else {
      to.phi = now.phi;
      to.excess = now.excess;
      to.shrink = now.shrink;
      to.spread = now.spread;
      to.halfLogShrink = now.halfLogShrink;
    }
    return change(to);
  }

  /** Proposes a φ, and returns the change in log likelihood. */
  double tryPhi(double phi) {
    Values to = next;
    to.theta = now.theta;
    to.logTheta = now.logTheta;
    to.excess = Densities.expm1(phi * phi);
    disperse(to, phi, phi * phi);
    return phi > 0 ? change(to) : Double.NEGATIVE_INFINITY;
  }

  void acceptIf(boolean isAccepted) {
    Values old = now;
    now = isAccepted ? next : old;
    next = isAccepted ? old : next;
  }

  void accept() {
    Values old = now;
    now = next;
    next = old;
  }

  /**
   * Draws z from its prior, or takes a step, where a small count makes the posterior differ from
   * it.
   */
  void updateScore(Variates variates, boolean walks) {
    double proposed = walks ? score + 1.5 * variates.step() : variates.normal();
    double fit = countFit(now, proposed);
    if (variates.accepts(
        fit - now.countFit + (walks ? 0.5 * (score * score - proposed * proposed) : 0))) {
      score = proposed;
      now.countFit = fit;
    }
  }

  private void disperse(Values to, double phi, double square) {
    to.phi = phi;
    if (hasCount) {
      to.shrink = 1 / (1 + count * square);
      to.spread = phi * Math.sqrt(to.shrink);
      to.halfLogShrink = -0.5 * FastMaths.log(1 + count * square);
    }
  }

  private double change(Values to) {
    if (!hasCount) {
      return 0;
    }
    to.countFit = countFit(to, score);
    if (!hasVariance) {
      return to.countFit - now.countFit;
    }
    double q = scaledCv2 * to.theta / (1 + to.theta * to.excess);
    to.varianceFit = FastMaths.log(q) - q;
    return to.countFit - now.countFit + shape * (to.varianceFit - now.varianceFit);
  }

  private double countFit(Values at, double z) {
    double residual = logCount - at.logTheta + 0.5 * at.phi * at.phi;
    double delta = z * at.spread - residual * at.shrink;
    return count == 0
        ? -FastMaths.exp(delta)
        : at.halfLogShrink
            - count * (0.5 * at.shrink * residual * residual + Densities.expTail(delta));
  }
}
