package org.saelab.estimators.count;

import org.saelab.estimators.algebra.batch.BatchMaths;
import org.saelab.estimators.mcmc.Tuning;

/**
 * Proposes each domain's φ afresh in MV, where a prior that moves holds it closely. Its standard
 * score under that prior comes from a t with 2 degrees of freedom, which is fitted in warm-up.
 */
final class PhiLeaps implements DomainMoves.PhiProposal {
  /** The scale of the t, as a share of the sd that was learnt. */
  private static final double WIDTH = 0.85;

  private final Areas areas;
  private final PhiPrior prior;
  private final Tuning tuning;
  private final int size;
  private final RunningMoments moments;
  private final double[] scores;
  private final double[] proposed;
  private final double[] densityRatios;

  PhiLeaps(Areas areas, PhiPrior prior, Tuning tuning) {
    this.areas = areas;
    this.prior = prior;
    this.tuning = tuning;
    size = areas.layout.domains;
    scores = new double[size];
    proposed = new double[size];
    densityRatios = BatchMaths.array(size);
    moments = new RunningMoments(scores, size, 1);
  }

  @Override
  public void propose(double[] logRatios) {
    double[] means = prior.means();
    double sd = prior.sd(Layout.DOMAIN);
    double inverse = 1 / sd;
    double[] before = areas.now.phi;
    for (int d = 0; d < size; d++) {
      scores[d] = (before[d] - means[d]) * inverse;
    }
    draw();
    double[] after = areas.next.phi;
    for (int d = 0; d < size; d++) {
      double phi = means[d] + sd * proposed[d];
      after[d] = phi > 0 ? phi : Double.NaN;
      logRatios[d] += 1.5 * densityRatios[d];
    }
    prior.addChanges(areas, logRatios);
  }

  /** The t has the density (2 + t²)^(−3/2), and is v √(2 / (1 − v²)) for a v uniform on ±1. */
  private void draw() {
    tuning.variates().uniforms(proposed);
    double[] centre = moments.mean;
    double[] variance = moments.variance;
    for (int d = 0; d < size; d++) {
      double v = 2 * proposed[d] - 1;
      double square = 2 * WIDTH * WIDTH * variance[d];
      double widened = square / (1 - v * v);
      double gap = scores[d] - centre[d];
      proposed[d] = centre[d] + v * Math.sqrt(widened);
      densityRatios[d] = widened / (square + gap * gap);
    }
    BatchMaths.log(densityRatios, densityRatios, 0, size);
  }

  @Override
  public void learn(boolean[] accepted) {
    moments.add(scores, 0);
  }
}
