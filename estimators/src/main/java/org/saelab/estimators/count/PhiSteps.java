package org.saelab.estimators.count;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Tuning;

/**
 * Random walks of φ: a step in log φ where a variance pins φ, since that follows a change of vbias;
 * elsewhere a step in φ reflected at 0. Either is kept within the reach of the prior's sd.
 */
final class PhiSteps implements DomainMoves.PhiProposal {
  private final Areas areas;
  private final PhiPrior prior;
  private final Tuning tuning;
  private final double[] sizes;
  private final double[] logRatios;
  private final boolean[] accepted;

  PhiSteps(Areas areas, PhiPrior prior, Tuning tuning) {
    this.areas = areas;
    this.prior = prior;
    this.tuning = tuning;
    sizes = ArrayMaths.filled(areas.layout.size, 1.5);
    logRatios = new double[sizes.length];
    accepted = new boolean[sizes.length];
  }

  /** Moves φ at a fixed θ, in the levels from the first up to, but without, the end. */
  void update(int firstLevel, int endLevel) {
    int from = areas.layout.start(firstLevel);
    int to = areas.layout.start(endLevel);
    Arrays.fill(logRatios, from, to, 0);
    for (int level = firstLevel; level < endLevel; level++) {
      propose(level, logRatios);
    }
    areas.keepTheta(from, to);
    areas.evaluate(from, to);
    for (int i = from; i < to; i++) {
      accepted[i] = tuning.variates().accepts(logRatios[i] + areas.change[i]);
      if (accepted[i]) {
        areas.accept(i);
      }
    }
    if (tuning.rate() > 0) {
      tune(accepted, from, to);
    }
  }

  @Override
  public void propose(double[] ratios) {
    propose(Layout.DOMAIN, ratios);
  }

  private void propose(int level, double[] ratios) {
    double[] means = prior.means();
    double sd = prior.sd(level);
    double inverse = 1 / sd;
    int end = areas.layout.start(level + 1);
    for (int i = areas.layout.start(level); i < end; i++) {
      double from = areas.now.phi[i];
      double meanInSds = Math.max(1, means[i] * inverse);
      boolean inLogs = areas.hasVariance[i];
      double jump =
          sizes[i]
              * tuning.variates().step()
              * (inLogs ? 1 / Math.sqrt(meanInSds * meanInSds + areas.shape[i]) : sd);
      double to = inLogs ? from * FastMaths.exp(jump) : Math.abs(from + jump);
      areas.next.phi[i] = to > 0 ? to : Double.NaN;
      ratios[i] +=
          (inLogs ? jump : 0) - 0.5 * inverse * inverse * (to - from) * (to + from - 2 * means[i]);
    }
  }

  @Override
  public void learn(boolean[] verdicts) {
    tune(verdicts, 0, areas.layout.domains);
  }

  /** Towards 30% acceptance. */
  private void tune(boolean[] verdicts, int from, int to) {
    for (int i = from; i < to; i++) {
      sizes[i] *= 1 + tuning.rate() * (verdicts[i] ? 0.7 : -0.3);
    }
  }
}
