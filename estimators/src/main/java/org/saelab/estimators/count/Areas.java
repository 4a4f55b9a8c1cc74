package org.saelab.estimators.count;

import org.saelab.estimators.algebra.batch.BatchMaths;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Densities;

/**
 * The likelihoods of all areas, at their present values and at proposed ones, in the order of a
 * {@link Layout}. They are worked out a range at a time. Each loop is short and writes one array,
 * as the compiler turns only such loops into vector instructions.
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
final class Areas {
  /** All that a move may change. A proposed φ that is not allowed is NaN. */
  static final class Values {
    final double[] theta;
    final double[] logTheta;
    final double[] phi;
    final double[] countFit;

    /** log q − q, with q the ratio of v / y² to its mean. */
    final double[] varianceFit;

    private Values(int size) {
      theta = BatchMaths.array(size);
      logTheta = BatchMaths.array(size);
      phi = BatchMaths.array(size);
      countFit = BatchMaths.array(size);
      varianceFit = BatchMaths.array(size);
    }

    void take(Values other, int from, int to) {
      System.arraycopy(other.theta, from, theta, from, to - from);
      System.arraycopy(other.logTheta, from, logTheta, from, to - from);
      System.arraycopy(other.phi, from, phi, from, to - from);
      System.arraycopy(other.countFit, from, countFit, from, to - from);
      System.arraycopy(other.varianceFit, from, varianceFit, from, to - from);
    }
  }

  final Layout layout;
  final Values now;
  final Values next;

  /** Each area's change in log likelihood, from the last {@link #evaluate} of its place. */
  final double[] change;

  final boolean[] hasCount;
  final boolean[] hasVariance;

  /** y, or 0 if it is not used. */
  final double[] count;

  final double[] logCount;
  final double[] score;

  /** The gamma shape a n / 2 of the variance term, or 0 if there is none. */
  final double[] shape;

  /** Whether a known v ties φ to θ. A known v / y² leaves φ where it starts. */
  final boolean phiFollowsTheta;

  private final boolean modelsVariances;

  /** 1 for a sampled zero, and else 0. */
  private final double[] isZero;

  private final double[] variance;
  private final double[] cv2;

  /** v / y², times vbias above the domains. */
  private final double[] scaledCv2;

  // The steps of an evaluation.
  private final double[] phiSquared;
  private final double[] residual;
  private final double[] logSpread;
  private final double[] delta;
  private final double[] grown;

  Areas(CountModel model) {
    layout = new Layout(model.data());
    int size = layout.size;
    modelsVariances = model.kind() != CountModel.Kind.CS_FV;
    phiFollowsTheta = !modelsVariances && model.reading() != CountModel.Reading.KNOWN_CV2;
    now = new Values(size);
    next = new Values(size);
    change = new double[size];
    hasCount = new boolean[size];
    hasVariance = new boolean[size];
    count = new double[size];
    logCount = new double[size];
    score = new double[size];
    shape = new double[size];
    isZero = new double[size];
    variance = new double[size];
    cv2 = new double[size];
    phiSquared = BatchMaths.array(size);
    residual = new double[size];
    logSpread = BatchMaths.array(size);
    delta = BatchMaths.array(size);
    grown = BatchMaths.array(size);
    for (int i = 0; i < size; i++) {
      start(i, model.use(layout.rows[i]));
    }
    scaledCv2 = cv2.clone();
  }

  /** An area without a variance gets placeholders, which a shape or a count of 0 cancels. */
  private void start(int i, CountModel.Use use) {
    CountData.Area area = layout.area(i);
    hasCount[i] = use != CountModel.Use.NONE;
    hasVariance[i] = modelsVariances && use == CountModel.Use.FULL;
    double y = hasCount[i] ? Math.rint(area.estimate()) : 0;
    count[i] = y;
    logCount[i] = y > 0 ? Math.log(y) : 0;
    isZero[i] = hasCount[i] && y == 0 ? 1 : 0;
    variance[i] = use == CountModel.Use.FULL ? area.variance() : 0;
    cv2[i] = hasVariance[i] ? variance[i] / (y * y) : 1;
    now.phi[i] = variance[i] > 0 ? Math.sqrt(Densities.log1p(excess(variance[i], y))) : 0.5;
  }

  /** exp(φ²) − 1 where the sampling variance is v (equation 7), with v − θ at least 0.01 θ. */
  private static double excess(double variance, double theta) {
    return Math.max(variance - theta, 0.01 * theta) / (theta * theta);
  }

  /** Sets vbias, for the evaluations that follow. */
  void setBias(double bias) {
    for (int i = layout.domains; i < layout.size; i++) {
      scaledCv2[i] = bias * cv2[i];
    }
  }

  /** Proposes that θ stays as it is in a range. */
  void keepTheta(int from, int to) {
    System.arraycopy(now.theta, from, next.theta, from, to - from);
    System.arraycopy(now.logTheta, from, next.logTheta, from, to - from);
  }

  /** Proposes that φ stays as it is in a range. */
  void keepPhi(int from, int to) {
    System.arraycopy(now.phi, from, next.phi, from, to - from);
  }

  /** Proposes for each benchmark the sum of its domains' θ. */
  void addUp(double[] theta) {
    for (int t = 0; t < layout.periods; t++) {
      for (int i = layout.start(Layout.REGION, t); i < layout.start(Layout.REGION, t + 1); i++) {
        next.theta[i] = 0;
      }
      double all = 0;
      for (Layout.Group group : layout.groups(t)) {
        double sum = Layout.sum(theta, group.from(), group.to());
        all += sum;
        if (group.region() != Layout.NONE) {
          next.theta[group.region()] += sum;
        }
      }
      if (layout.nation(t) != Layout.NONE) {
        next.theta[layout.nation(t)] = all;
      }
    }
    BatchMaths.log(next.theta, next.logTheta, layout.domains, layout.size);
  }

  /** Works out the likelihoods of a range at the proposed θ, log θ and φ. */
  void evaluate(int from, int to) {
    if (phiFollowsTheta) {
      implyPhi(from, to);
    }
    findResiduals(from, to);
    findDeltas(from, to);
    BatchMaths.log1p(logSpread, logSpread, from, to);
    BatchMaths.expm1(delta, grown, from, to);
    fitCounts(from, to);
    if (modelsVariances) {
      fitVariances(from, to);
    }
  }

  private void implyPhi(int from, int to) {
    double[] theta = next.theta;
    double[] phi = next.phi;
    for (int i = from; i < to; i++) {
      phiSquared[i] = excess(variance[i], theta[i]);
    }
    BatchMaths.log1p(phiSquared, phiSquared, from, to);
    for (int i = from; i < to; i++) {
      phi[i] = Math.sqrt(phiSquared[i]);
    }
  }

  /** Also leaves y φ² in logSpread. */
  private void findResiduals(int from, int to) {
    double[] phi = next.phi;
    double[] logTheta = next.logTheta;
    for (int i = from; i < to; i++) {
      double square = phi[i] * phi[i];
      residual[i] = logCount[i] - logTheta[i] + 0.5 * square;
    }
    for (int i = from; i < to; i++) {
      logSpread[i] = count[i] * phi[i] * phi[i];
    }
  }

  private void findDeltas(int from, int to) {
    double[] phi = next.phi;
    for (int i = from; i < to; i++) {
      double spread = 1 + logSpread[i];
      delta[i] = (score[i] * phi[i] * Math.sqrt(spread) - residual[i]) / spread;
    }
    for (int i = from; i < to; i++) {
      residual[i] = residual[i] * residual[i] / (1 + logSpread[i]);
    }
  }

  private void fitCounts(int from, int to) {
    double[] fit = next.countFit;
    double[] before = now.countFit;
    for (int i = from; i < to; i++) {
      fit[i] = count[i] * (delta[i] - grown[i] + 0.5 * (delta[i] * delta[i] - residual[i]));
    }
    for (int i = from; i < to; i++) {
      fit[i] -= 0.5 * logSpread[i] + isZero[i] * (grown[i] + 1);
    }
    for (int i = from; i < to; i++) {
      change[i] = fit[i] - before[i];
    }
  }

  private void fitVariances(int from, int to) {
    double[] theta = next.theta;
    double[] phi = next.phi;
    double[] fit = next.varianceFit;
    double[] before = now.varianceFit;
    double[] ratio = grown;
    double[] logRatio = delta;
    for (int i = from; i < to; i++) {
      ratio[i] = phi[i] * phi[i];
    }
    BatchMaths.expm1(ratio, ratio, from, to);
    for (int i = from; i < to; i++) {
      ratio[i] = scaledCv2[i] * theta[i] / (1 + theta[i] * ratio[i]);
    }
    BatchMaths.log(ratio, logRatio, from, to);
    for (int i = from; i < to; i++) {
      fit[i] = logRatio[i] - ratio[i];
    }
    for (int i = from; i < to; i++) {
      change[i] += shape[i] * (fit[i] - before[i]);
    }
  }

  /**
   * Proposes a θ for one area, and returns the change in its log likelihood. For so short a range
   * the loops of {@link #evaluate} would be slow, and would mislead the compiler about their
   * length.
   */
  double tryTheta(int i, double theta) {
    double square =
        phiFollowsTheta ? Densities.log1p(excess(variance[i], theta)) : now.phi[i] * now.phi[i];
    next.theta[i] = theta;
    next.logTheta[i] = FastMaths.log(theta);
    next.phi[i] = phiFollowsTheta ? Math.sqrt(square) : now.phi[i];
    double spread = 1 + count[i] * square;
    double r = logCount[i] - next.logTheta[i] + 0.5 * square;
    double gap = (score[i] * next.phi[i] * Math.sqrt(spread) - r) / spread;
    next.countFit[i] =
        isZero[i] > 0
            ? -FastMaths.exp(gap)
            : -0.5 * FastMaths.log(spread)
                - count[i] * (0.5 * r * r / spread + Densities.expTail(gap));
    if (modelsVariances) {
      double q = scaledCv2[i] * theta / (1 + theta * Densities.expm1(square));
      next.varianceFit[i] = FastMaths.log(q) - q;
    }
    return next.countFit[i]
        - now.countFit[i]
        + shape[i] * (next.varianceFit[i] - now.varianceFit[i]);
  }

  void accept(int from, int to) {
    now.take(next, from, to);
  }

  void accept(int place) {
    now.theta[place] = next.theta[place];
    now.logTheta[place] = next.logTheta[place];
    now.phi[place] = next.phi[place];
    now.countFit[place] = next.countFit[place];
    now.varianceFit[place] = next.varianceFit[place];
  }
}
