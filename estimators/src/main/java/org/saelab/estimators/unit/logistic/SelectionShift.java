package org.saelab.estimators.unit.logistic;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * What an informative design does to the logits. If a unit's chance of selection depends on its y,
 * then by Bayes' rule (Pfeffermann and Sverchkov 2007)
 *
 * <pre>logit among the unsampled = logit in the sample + δ      δ = log E(w | y = 1) / E(w | y = 0)
 * </pre>
 *
 * <p>where w is the weight less 1. So the model is fitted without weights, and δ is added to its
 * predictions. With w scaled to average 1 in each domain, δ solves Σ w (y − π(δ)) = Σ (y − π(0)).
 * Like any weighting it adds noise, so only the share 1 − 2 / T of it is used, where T is its
 * squared t statistic. If the domains' own sums U of that equation vary by two standard errors more
 * than their variances V explain, the excess gives each domain a shrunken δ of its own.
 */
public final class SelectionShift {
  private static final double THRESHOLD = 2;

  /** A normal effect of variance A flattens the logistic curve by about √(1 + this × A). */
  private static final double FLATTENING = 0.346;

  private static final double ROUNDING = 1e-6;
  private static final int MOST_STEPS = 20;

  /** By domain, δ and the variance of its own error. */
  final double[] shifts;

  final double[] ownVariances;

  /** The sd of the error of δ that all domains share. */
  final double sharedSd;

  private final double pooled;

  /** By domain: U, its slope in −δ, and V. */
  private record Sums(double[] scores, double[] slopes, double[] variances) {}

  private SelectionShift(double pooled, double sharedSd, double[] shifts, double[] ownVariances) {
    this.pooled = pooled;
    this.sharedSd = sharedSd;
    this.shifts = shifts;
    this.ownVariances = ownVariances;
  }

  /** Returns the shift of a design that is taken to be ignorable. */
  public static SelectionShift none(LogisticFit fit) {
    int domains = fit.units.domains();
    return new SelectionShift(0, 0, new double[domains], new double[domains]);
  }

  public static SelectionShift of(LogisticFit fit) {
    double[] weights = scaledWeights(fit.units);
    if (Arrays.stream(weights).allMatch(weight -> Math.abs(weight - 1) < ROUNDING)) {
      return none(fit);
    }
    double shift = 0;
    Sums sums = sums(fit, weights, 0);
    double nullVariance = StatUtils.sum(sums.variances());
    double statistic = Math.pow(StatUtils.sum(sums.scores()), 2) / nullVariance;
    for (int count = 0; count < MOST_STEPS; count++) {
      double step = StatUtils.sum(sums.scores()) / StatUtils.sum(sums.slopes());
      if (Math.abs(step) < ROUNDING) {
        break;
      }
      shift += Math.max(-1, Math.min(1, step));
      sums = sums(fit, weights, shift);
    }
    double share = Math.max(0, 1 - THRESHOLD / statistic);
    double spread = varianceBetweenDomains(sums);
    double[] shifts = ArrayMaths.filled(fit.units.domains(), share * shift);
    double[] ownVariances = ArrayMaths.filled(shifts.length, spread);
    for (int d = 0; d < shifts.length; d++) {
      double slope = sums.slopes()[d];
      if (sums.variances()[d] > 0) {
        double total = spread * slope * slope + sums.variances()[d];
        shifts[d] += spread * slope * sums.scores()[d] / total;
        ownVariances[d] *= sums.variances()[d] / total;
      }
    }
    double sd = Math.sqrt(share * StatUtils.sum(sums.variances())) / StatUtils.sum(sums.slopes());
    return new SelectionShift(share * shift, sd, shifts, ownVariances);
  }

  private static double[] scaledWeights(GroupedUnits units) {
    double[] weights = Indices.pick(units.sample.weights(), units.rows);
    double population = 0;
    for (int d = 0; d < units.domains(); d++) {
      population += units.size(d) > 0 ? units.sample.populationUnits()[d] : 0;
    }
    // The weight that stands for the unit itself is 1 only if the weights add up to the population.
    double itself = StatUtils.sum(weights) / population;
    Arrays.setAll(weights, i -> Math.max(0, weights[i] - itself));
    for (int d = 0; d < units.domains(); d++) {
      double mean = StatUtils.mean(weights, units.firstUnit(d), units.size(d));
      for (int i = units.firstUnit(d); i < units.firstUnit(d + 1); i++) {
        weights[i] = mean > ROUNDING * itself ? weights[i] / mean : 1;
      }
    }
    return weights;
  }

  /**
   * π leaves the clusters' effects out, as the weights may tell of those too. V is the larger of
   * the model's variance and the sum of the squares of the clusters' terms. A weight is part of the
   * mean by which it was scaled, which hides 1 / n of its link with y.
   */
  private static Sums sums(LogisticFit fit, double[] weights, double shift) {
    GroupedUnits units = fit.units;
    double clusterVariance = fit.modes.clusterSd * fit.modes.clusterSd;
    double flattening = 1 / Math.sqrt(1 + FLATTENING * clusterVariance);
    double[] logits = units.logits(fit.theta);
    int domains = units.domains();
    Sums sums = new Sums(new double[domains], new double[domains], new double[domains]);
    for (int d = 0; d < domains; d++) {
      double seen = 1 - 1.0 / units.size(d);
      double modelled = 0;
      double squares = 0;
      for (int g = units.firstGroups[d]; g < units.firstGroups[d + 1]; g++) {
        double ofGroup = 0;
        double loading = 0;
        for (int i = units.firstUnits[g]; i < units.firstUnits[g + 1]; i++) {
          double rate = GroupedUnits.rate(flattening * (logits[i] + fit.effect(d)));
          double shifted = GroupedUnits.rate(flattening * (logits[i] + fit.effect(d) + shift));
          double excess = weights[i] - 1;
          double term = excess * (fit.y[i] - rate) - seen * weights[i] * (shifted - rate);
          ofGroup += term;
          squares += units.hasClusters ? 0 : term * term;
          modelled += excess * excess * rate * (1 - rate);
          loading += excess * flattening * rate * (1 - rate);
          sums.slopes()[d] += seen * weights[i] * flattening * shifted * (1 - shifted);
        }
        sums.scores()[d] += ofGroup;
        squares += units.hasClusters ? ofGroup * ofGroup : 0;
        modelled += clusterVariance * loading * loading;
      }
      sums.variances()[d] = Math.max(modelled, squares);
    }
    return sums;
  }

  private static double varianceBetweenDomains(Sums sums) {
    double excess =
        StatUtils.sumSq(sums.scores())
            - StatUtils.sum(sums.variances())
            - THRESHOLD * Math.sqrt(2 * StatUtils.sumSq(sums.variances()));
    return Math.max(0, excess) / StatUtils.sumSq(sums.slopes());
  }

  /** Returns the part of δ that all domains share. */
  public double pooled() {
    return pooled;
  }

  /** Tells whether the domains have shifts of their own too. */
  public boolean differs() {
    return Arrays.stream(ownVariances).anyMatch(variance -> variance > 0);
  }
}
