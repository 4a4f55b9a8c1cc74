package org.saelab.estimators.area.resampling;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.saelab.estimators.JointErrors;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.AreaPredictor;
import org.saelab.estimators.area.BiasCorrection;
import org.saelab.estimators.mcmc.Variates;
import org.saelab.estimators.unit.Resampling;

/**
 * The parametric bootstrap of an area-level model. A replicate draws every θ* from the fitted model
 * and a direct estimate about it, and fits the model again, which gives θ̂*.
 */
public final class AreaBootstrap {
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
   * @param watcher is shown each replicate, from any thread
   */
  public double[] meanSquaredErrors(boolean asPrinted, Consumer<Replicate> watcher) {
    double[] g1 = fit.conditionalVariances();
    int rows = g1.length;
    double[] means =
        resampling.mean(
            2 * rows,
            (sums, random) -> {
              Replicate replicate = draw(random);
              watcher.accept(replicate);
              if (asPrinted) {
                addSquares(replicate.errors(), sums);
                return;
              }
              addExpectedSquares(replicate, g1, sums);
              double[] again = replicate.refit().conditionalVariances();
              for (int row = 0; row < rows; row++) {
                sums[rows + row] += again[row] - g1[row];
              }
            });
    return ArrayMaths.tabulate(rows, row -> BiasCorrection.subtract(means[row], means[rows + row]));
  }

  /** Returns those MSEs where nothing else needs the replicates. */
  public double[] meanSquaredErrors(boolean asPrinted) {
    return meanSquaredErrors(asPrinted, replicate -> {});
  }

  /**
   * Given a replicate's direct estimates, θ* has a known mean θ̃* and the variance g1. So (θ̂* −
   * θ*)² has the mean g1 + (θ̂* − θ̃*)², of which only the small part needs to be simulated.
   */
  private void addExpectedSquares(Replicate replicate, double[] g1, double[] sums) {
    AreaPredictor refit = replicate.refit();
    Optional<double[]> means = fit.conditionalMeans(refit.data().estimates());
    addSquares(ArrayMaths.plus(refit.predictions(), -1, means.orElse(replicate.truths())), sums);
    for (int row = 0; means.isPresent() && row < g1.length; row++) {
      sums[row] += g1[row];
    }
  }

  /** Returns the errors of further replicates, each of which is fitted when it is asked for. */
  public JointErrors jointErrors() {
    return (number, random) -> draw(new Variates(random)).errors();
  }
}
