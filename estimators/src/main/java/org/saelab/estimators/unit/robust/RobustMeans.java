package org.saelab.estimators.unit.robust;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Huber;
import org.saelab.estimators.unit.ClusterSizes;
import org.saelab.estimators.unit.DomainMeans;
import org.saelab.estimators.unit.NestedError;
import org.saelab.estimators.unit.NestedErrorFit.Variances;
import org.saelab.estimators.unit.SampledUnits;

/**
 * Every domain's mean by a robust fit, with the errors of a bootstrap that repeats the fit and its
 * corrections.
 *
 * <p>By default the means are {@link CorrectedMeans corrected} over all domains, and the survey's
 * weights are used as far as they are informative. The printed estimators do neither.
 *
 * @param <F> the kind of fit
 */
public final class RobustMeans<F extends DomainLines> {
  /**
   * What is to be estimated, and how.
   *
   * @param k Huber's constant
   * @param isLocal whether each domain's own residuals correct its bias
   */
  public record Task(
      SampledUnits sample,
      DomainMeans population,
      ClusterSizes clusters,
      double k,
      boolean isLocal,
      boolean isTextbook) {}

  private interface Fitter<F> {
    F fit(OrderedUnits units, Iteration iteration, double[] y);
  }

  /** With so many equal values, Huber's scale at the usual k is near its breakdown. */
  private static final double MOST_TIES = 0.4;

  private final Task task;
  private final OrderedUnits units;
  private final double[] y;
  private final F fit;
  private final CorrectedMeans means;

  private RobustMeans(Task task, NestedError model, Iteration iteration, Fitter<F> fitter) {
    this.task = task;
    units = new OrderedUnits(model, task.sample(), task.population(), task.clusters());
    y = Indices.pick(task.sample().y(), units.order);
    fit = fitter.fit(units, iteration, y);
    means = new CorrectedMeans(units, !task.isTextbook());
  }

  /** Fits the robust EBLUP, unless y has no robust scale. */
  public static Optional<RobustMeans<SinhaRaoFit>> eblup(Task task) {
    return of(task, SinhaRaoFit::of);
  }

  /** Fits the M-quantiles, unless y has no robust scale. */
  public static Optional<RobustMeans<MQuantileFit>> quantiles(Task task) {
    return of(
        task,
        (units, iteration, y) -> new MQuantileFit(units, iteration, y, task.isTextbook(), null));
  }

  private static <F extends DomainLines> Optional<RobustMeans<F>> of(Task task, Fitter<F> fitter) {
    double[] y = task.sample().y();
    NestedError model = new NestedError(task.sample());
    // This refuses a y that the model explains exactly.
    model.fit(y, false);
    double[] sorted = Arrays.stream(y).sorted().toArray();
    if (!task.isTextbook() && isMostlyTied(sorted)) {
      return Optional.empty();
    }
    Iteration iteration = new Iteration(new Huber(task.k()), spread(sorted), false);
    try {
      return Optional.of(of(task, model, iteration, fitter));
    } catch (Iteration.ZeroScaleException e) {
      return Optional.empty();
    }
  }

  /** Fits without the weights, and again with them if they tell of the y that this fit tames. */
  private static <F extends DomainLines> RobustMeans<F> of(
      Task task, NestedError model, Iteration iteration, Fitter<F> fitter) {
    RobustMeans<F> plain = new RobustMeans<>(task, model, iteration, fitter);
    NestedError weighted = task.isTextbook() ? model : model.weightedFor(plain.tamed());
    return weighted.biasShare() == 0 ? plain : new RobustMeans<>(task, weighted, iteration, fitter);
  }

  /** Returns the median distance from the median, among the values that differ from it. */
  private static double spread(double[] sorted) {
    double median = sorted[sorted.length / 2];
    return AbsoluteValues.median(
        Arrays.stream(sorted).map(value -> value - median).filter(gap -> gap != 0).toArray());
  }

  /** Tells whether one value makes up much of y, as one always does if y is 0 or 1. */
  private static boolean isMostlyTied(double[] sorted) {
    int run = Math.max(2, (int) Math.ceil(MOST_TIES * sorted.length));
    return IntStream.rangeClosed(0, sorted.length - run)
        .anyMatch(i -> sorted[i] == sorted[i + run - 1]);
  }

  /** Returns y in the sample's order, with its residuals clipped as the corrections clip them. */
  private double[] tamed() {
    return ArrayMaths.plus(task.sample().y(), -1, excesses());
  }

  /** Returns by how much each unit's residual is past what the corrections count; mostly 0. */
  public double[] excesses() {
    return units.inSampleOrder(ArrayMaths.plus(fit.residuals, -1, means.clipped(fit)));
  }

  public F fit() {
    return fit;
  }

  /** Returns the model whose clusters and weights were used. */
  public NestedError model() {
    return units.model;
  }

  /** Returns the domains' means, with or without the correction by their own residuals. */
  public double[] values(boolean isLocal) {
    // A bootstrap keeps the weights fixed, so its replicates have no such bias to remove.
    double ratioBias = units.model.ratioBias(tamed());
    double[] values = means.of(y, fit, isLocal);
    Arrays.setAll(values, d -> values[d] + units.unsampledShare(d) * ratioBias);
    return values;
  }

  /** Returns the bootstrap that draws from the sample's own residuals. */
  public RobustBootstrap residualBootstrap() {
    return bootstrap(BootstrapPopulation.resampling(units, tamed()));
  }

  /** Returns the bootstrap that draws normal terms with some variances. */
  public RobustBootstrap normalBootstrap(Variances variances) {
    return bootstrap(BootstrapPopulation.normal(units, variances));
  }

  private RobustBootstrap bootstrap(BootstrapPopulation population) {
    return new RobustBootstrap(
        units, population, drawn -> means.of(drawn, fit.refit(drawn), task.isLocal()));
  }
}
