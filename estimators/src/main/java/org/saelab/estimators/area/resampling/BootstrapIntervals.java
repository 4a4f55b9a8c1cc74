package org.saelab.estimators.area.resampling;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.saelab.estimators.Estimates;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.AreaPredictor;
import org.saelab.population.InputException;

/**
 * The 95% interval of Chatterjee, Lahiri and Li (2008), θ̂ + q s. As printed, s² is g1, and the q
 * are the 2.5% and 97.5% points of the pivot (θ* − θ̂*) / s* over a bootstrap's replicates.
 *
 * <p>The default differs in three ways. s² is {@link AreaPredictor#roughErrors}, which does not
 * vanish with the model variance. The pivot of a normal model is symmetric, so ±q is the 95% point
 * of its size, which has less Monte Carlo error. And q is at least the normal point: it is smaller
 * where the model variance is estimated near 0, and those are the samples in which that is too low.
 */
public final class BootstrapIntervals {
  /** With fewer replicates, even the most extreme is not as far out as the 2.5% point. */
  private static final int LEAST_REPLICATES = 39;

  private static final double TAIL = 0.025;

  private final AreaPredictor fit;
  private final boolean asPrinted;

  /** They are sorted later, so the order in which threads add them does not matter. */
  private final Queue<double[]> pivots = new ConcurrentLinkedQueue<>();

  /** Makes ready for some number of replicates. */
  public BootstrapIntervals(AreaPredictor fit, int replicates, boolean asPrinted) {
    this.fit = fit;
    this.asPrinted = asPrinted;
    if (replicates < LEAST_REPLICATES) {
      throw new InputException(
          "a 95%% bootstrap interval needs at least %s replicates, and the setting bootstrap is %s."
              .formatted(LEAST_REPLICATES, replicates));
    }
    int rows = fit.data().rows();
    long most = Runtime.getRuntime().maxMemory() / 2 / Double.BYTES / rows;
    if (replicates > most) {
      throw new InputException(
          "bootstrap intervals keep every replicate, and for %s rows the memory holds %s. Lower the setting bootstrap."
              .formatted(rows, most));
    }
  }

  /** Adds a replicate, from any thread. */
  public void add(AreaBootstrap.Replicate replicate) {
    double[] errors = replicate.errors();
    double[] scales = scales(replicate.refit());
    pivots.add(ArrayMaths.tabulate(errors.length, row -> -errors[row] / scales[row]));
  }

  /** Where g1 is 0 the printed pivot has no value, and the default scale is taken. */
  private double[] scales(AreaPredictor model) {
    double[] rough = model.roughErrors();
    double[] g1 = asPrinted ? model.conditionalVariances() : rough;
    return ArrayMaths.tabulate(g1.length, row -> Math.sqrt(g1[row] > 0 ? g1[row] : rough[row]));
  }

  /** Returns some estimates with these intervals about them. */
  public Estimates around(Estimates estimates) {
    double[][] all = pivots.toArray(double[][]::new);
    double[] scales = scales(fit);
    double[] lower = estimates.values().clone();
    double[] upper = estimates.values().clone();
    double[] ofRow = new double[all.length];
    for (int row = 0; row < scales.length; row++) {
      for (int b = 0; b < all.length; b++) {
        ofRow[b] = asPrinted ? all[b][row] : Math.abs(all[b][row]);
      }
      Arrays.sort(ofRow);
      double above =
          asPrinted
              ? quantile(ofRow, 1 - TAIL)
              : Math.max(Estimates.NORMAL_POINT, quantile(ofRow, 1 - 2 * TAIL));
      lower[row] += scales[row] * (asPrinted ? quantile(ofRow, TAIL) : -above);
      upper[row] += scales[row] * above;
    }
    return estimates.with(Estimates.LOWER, lower).with(Estimates.UPPER, upper);
  }

  /** A new pivot is below the k-th of B with the chance k / (B + 1), so this covers at any B. */
  private static double quantile(double[] sorted, double share) {
    double place = Math.max(0, share * (sorted.length + 1) - 1);
    int below = Math.min((int) place, sorted.length - 2);
    return sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
  }
}
