package org.saelab.estimators.count;

import java.util.Map;
import java.util.TreeMap;
import org.saelab.estimators.algebra.batch.FastMaths;
import org.saelab.estimators.mcmc.Densities;
import org.saelab.estimators.mcmc.Leap;
import org.saelab.estimators.mcmc.Tuning;

/** One level's a, with √a half-normal, which says how closely v / y² follows its mean. */
final class VarianceShape {
  /** The domains start with a n / 2 about this, so that warm-up sees the whole range of their φ. */
  private static final double FIRST_SHAPE = 1.5;

  private final Areas areas;
  private final int from;
  private final int to;

  /** Each area's n, or 0 if it has no variance. */
  private final double[] weights;

  // The distinct n, and how many areas have each.
  private final double[] sizes;
  private final double[] multiplicities;

  private final Leap step;
  private double shape = 1;
  private double normaliser;
  private double proposed;
  private double nextNormaliser;

  VarianceShape(Areas areas, int level, Tuning tuning) {
    this.areas = areas;
    from = areas.layout.start(level);
    to = areas.layout.start(level + 1);
    weights = new double[to];
    Map<Double, Integer> counts = new TreeMap<>();
    for (int i = from; i < to; i++) {
      if (areas.hasVariance[i]) {
        weights[i] = areas.layout.area(i).size();
        counts.merge(weights[i], 1, Integer::sum);
      }
    }
    sizes = counts.keySet().stream().mapToDouble(size -> size).toArray();
    multiplicities = counts.values().stream().mapToDouble(count -> count).toArray();
    if (level == Layout.DOMAIN && !counts.isEmpty()) {
      double meanSize = Layout.sum(weights, from, to) / Layout.sum(multiplicities, 0, sizes.length);
      shape = Math.min(1, 2 * FIRST_SHAPE / meanSize);
    }
    step = new Leap(tuning, 1);
    normaliser = normaliser(shape);
    share(shape);
  }

  double value() {
    return shape;
  }

  void update() {
    settle(step.accepts(tryValue(shape * FastMaths.exp(step.propose(FastMaths.log(shape))))));
  }

  /**
   * Proposes an a, and returns the change in the log density of log a at the present θ and φ. The
   * areas use it until {@link #settle}.
   */
  double tryValue(double value) {
    double misfit = 0;
    double[] fits = areas.now.varianceFit;
    for (int i = from; i < to; i++) {
      misfit += weights[i] * (fits[i] + 1);
    }
    proposed = value;
    nextNormaliser = normaliser(value);
    share(value);
    return nextNormaliser
        - normaliser
        + 0.5 * ((value - shape) * (misfit - 1) + FastMaths.log(value / shape));
  }

  void settle(boolean isAccepted) {
    if (isAccepted) {
      shape = proposed;
      normaliser = nextNormaliser;
    } else {
      share(shape);
    }
  }

  private double normaliser(double a) {
    double sum = 0;
    for (int i = 0; i < sizes.length; i++) {
      sum += multiplicities[i] * Densities.gammaShape(0.5 * a * sizes[i]);
    }
    return sum;
  }

  private void share(double value) {
    for (int i = from; i < to; i++) {
      areas.shape[i] = 0.5 * value * weights[i];
    }
  }
}
