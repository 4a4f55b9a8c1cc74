package org.saelab.estimators.area.resampling;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.AreaPredictor;
import org.saelab.estimators.mcmc.Variates;
import org.saelab.estimators.unit.Resampling;
import org.saelab.population.InputException;

/**
 * The parametric bootstrap of an area-level model. A replicate draws every θ* from the fitted model
 * and a direct estimate about it, and fits the model again, which gives θ̂*.
 */
public final class AreaBootstrap {
  /** With fewer replicates, even the most extreme is not as far out as the 2.5% point. */
  private static final int LEAST_FOR_INTERVALS = 39;

  private static final double TAIL = 0.025;

  private final AreaPredictor fit;
  private final Resampling resampling;
  private final Function<DoubleSupplier, double[]> sampler;

  /** One replicate's θ*, and the fit to its direct estimates. */
  public record Replicate(double[] truths, AreaPredictor refit) {
    /** Returns θ̂* − θ*. */
    double[] errors() {
      return ArrayMaths.plus(refit.predictions(), -1, truths);
    }
  }

  /** What is added to each row's estimate to give the ends of its 95% interval. */
  public record Margins(double[] lower, double[] upper) {}

  public AreaBootstrap(AreaPredictor fit, Resampling resampling) {
    this.fit = fit;
    this.resampling = resampling;
    sampler = fit.sampler();
  }

  private Replicate draw(Variates random) {
    double[] truths = sampler.apply(random::normal);
    double[] scores = ArrayMaths.tabulate(truths.length, row -> random.normal());
    fit.samplingCorrelation().correlate(scores);
    double[] observed = fit.data().estimates();
    double[] variances = fit.data().variances();
    double[] direct = new double[truths.length];
    for (int row = 0; row < direct.length; row++) {
      direct[row] =
          Double.isNaN(observed[row])
              ? Double.NaN
              : truths[row] + Math.sqrt(variances[row]) * scores[row];
    }
    return new Replicate(truths, fit.refit(direct));
  }

  /** Returns each row's mean square of some errors, such as those of a function of θ. */
  public double[] meanSquares(Function<Replicate, double[]> errorsOf) {
    return resampling.mean(
        fit.data().rows(), (sums, random) -> addSquares(errorsOf.apply(draw(random)), sums));
  }

  private static void addSquares(double[] errors, double[] sums) {
    for (int row = 0; row < errors.length; row++) {
      sums[row] += errors[row] * errors[row];
    }
  }

  /**
   * Returns the mean of (θ̂* − θ*)² (González-Manteiga et al. 2008). That is the MSE at the
   * estimated parameters, and has the bias that g1 has there, of order 1 / m.
   *
   * @param asPrinted whether to leave that bias in. Otherwise it is estimated by the mean of g1* −
   *     g1 and taken off, as by Butar and Lahiri (2003).
   */
  public double[] meanSquaredErrors(boolean asPrinted) {
    if (asPrinted) {
      return meanSquares(Replicate::errors);
    }
    double[] g1 = fit.conditionalVariances();
    int rows = g1.length;
    double[] means =
        resampling.mean(
            2 * rows,
            (sums, random) -> {
              Replicate replicate = draw(random);
              addSquares(replicate.errors(), sums);
              double[] again = replicate.refit().conditionalVariances();
              for (int row = 0; row < rows; row++) {
                sums[rows + row] += again[row] - g1[row];
              }
            });
    return ArrayMaths.tabulate(rows, row -> BiasCorrection.subtract(means[row], means[rows + row]));
  }

  /**
   * Returns the equal-tailed interval of Chatterjee, Lahiri and Li (2008), θ̂ + q s. The q are the
   * 2.5% and 97.5% points of the pivot (θ* − θ̂*) / s*.
   *
   * @param asPrinted whether s² is g1 wherever that is positive. Otherwise it is {@link
   *     AreaPredictor#roughErrors}, which does not vanish with the model variance.
   */
  public Margins margins(boolean asPrinted) {
    int rows = fit.data().rows();
    requireRoomForPivots(rows);
    // They are sorted later, so the order in which threads add them does not matter.
    Queue<double[]> pivots = new ConcurrentLinkedQueue<>();
    resampling.mean(
        0,
        (none, random) -> {
          Replicate replicate = draw(random);
          double[] errors = replicate.errors();
          double[] scales = scales(replicate.refit(), asPrinted);
          pivots.add(ArrayMaths.tabulate(rows, row -> -errors[row] / scales[row]));
        });
    double[][] all = pivots.toArray(double[][]::new);
    double[] scales = scales(fit, asPrinted);
    Margins margins = new Margins(new double[rows], new double[rows]);
    double[] ofRow = new double[all.length];
    for (int row = 0; row < rows; row++) {
      for (int b = 0; b < all.length; b++) {
        ofRow[b] = all[b][row];
      }
      Arrays.sort(ofRow);
      margins.lower()[row] = scales[row] * quantile(ofRow, TAIL);
      margins.upper()[row] = scales[row] * quantile(ofRow, 1 - TAIL);
    }
    return margins;
  }

  private void requireRoomForPivots(int rows) {
    int replicates = resampling.replicates();
    if (replicates < LEAST_FOR_INTERVALS) {
      throw new InputException(
          "a 95%% bootstrap interval needs at least %s replicates, and bootstrap is %s."
              .formatted(LEAST_FOR_INTERVALS, replicates));
    }
    long most = Runtime.getRuntime().maxMemory() / 2 / Double.BYTES / rows;
    if (replicates > most) {
      throw new InputException(
          "bootstrap intervals keep every replicate, and for %s rows the memory holds %s. Lower bootstrap."
              .formatted(rows, most));
    }
  }

  private static double[] scales(AreaPredictor model, boolean asPrinted) {
    double[] rough = model.roughErrors();
    double[] g1 = asPrinted ? model.conditionalVariances() : rough;
    return ArrayMaths.tabulate(g1.length, row -> Math.sqrt(g1[row] > 0 ? g1[row] : rough[row]));
  }

  /** A new pivot is below the k-th of B with the chance k / (B + 1), so this covers at any B. */
  private static double quantile(double[] sorted, double share) {
    double place = Math.max(0, share * (sorted.length + 1) - 1);
    int below = Math.min((int) place, sorted.length - 2);
    return sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
  }

  /** Returns the errors of further replicates, each of which is fitted when it is asked for. */
  public JointErrors jointErrors() {
    return (number, random) -> draw(new Variates(random)).errors();
  }
}
