package org.saelab.estimators.unit.robust;

import java.util.Arrays;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.mcmc.Variates;
import org.saelab.estimators.unit.LinearTarget;
import org.saelab.estimators.unit.NestedErrorFit;
import org.saelab.estimators.unit.NestedErrorFit.Variances;

/**
 * The nested-error model from which a bootstrap draws. The predictors' errors do not depend on β,
 * so it is 0. The unsampled units' errors and the unsampled clusters' effects are not drawn, as
 * their variance is known.
 */
final class BootstrapPopulation {
  /** A drawn sample's y, and the domains' means without their undrawn parts. */
  record Draw(double[] y, double[] truths) {}

  /** The standardised values from which a term is drawn; none if it is normal. */
  private record Pool(double[] values, double mean) {
    static final Pool NORMAL = new Pool(new double[0], 0);

    static Pool of(double[] values) {
      return new Pool(values, Arrays.stream(values).average().orElse(0));
    }

    double draw(Variates random) {
      return values.length == 0 ? random.normal() : values[random.below(values.length)];
    }
  }

  private static final double SLOPE_THRESHOLD = 4;
  private static final double LEAST_SPREAD = 0.5;
  private static final int MOST_CLASSES = 10;
  private static final int LEAST_CLASS_SIZE = 50;

  private final OrderedUnits units;
  private final Variances variances;
  private final Pool effects;

  /** By unit, the pool of its error. */
  private final Pool[] errors;

  /** By unit, the sd of its error over σe. */
  private final double[] spreads;

  private BootstrapPopulation(
      OrderedUnits units, Variances variances, Pool effects, Pool[] errors, double[] spreads) {
    this.spreads = spreads;
    this.units = units;
    this.variances = variances;
    this.effects = effects;
    this.errors = errors;
  }

  /** Returns the normal model of Sinha and Rao's bootstrap. */
  static BootstrapPopulation normal(OrderedUnits units, Variances variances) {
    Pool[] errors = new Pool[units.count()];
    Arrays.fill(errors, Pool.NORMAL);
    return new BootstrapPopulation(units, variances, Pool.NORMAL, errors, ArrayMaths.filled(errors.length, 1));
  }

  /**
   * Returns the model that has the sample's own outliers, as the population's mean includes theirs.
   * Its variances are not robust, and maximise σu times the restricted likelihood, so that σu² is
   * not 0. Effects and errors are drawn from the fit's, scaled to those variances, and the errors' spread may follow x'β, as that of incomes does. Under
   * informative weights, a unit's error is drawn from units of a similar weight.
   *
   * @param y in the sample's order
   */
  static BootstrapPopulation resampling(OrderedUnits units, double[] y) {
    NestedErrorFit fit = units.model.fitAdjusted(y, true);
    double[] weights = Indices.pick(units.model.pooledWeights(), units.order);
    double[] raw = Indices.pick(fit.standardisedErrors(y), units.order);
    double[] spreads = spreads(raw, Indices.pick(fit.fitted(), units.order), weights);
    double[] residuals =
        standardised(ArrayMaths.tabulate(raw.length, i -> raw[i] / spreads[i]), weights);
    int count = residuals.length;
    int classes =
        units.model.biasShare() == 0
            ? 1
            : Math.max(1, Math.min(MOST_CLASSES, count / LEAST_CLASS_SIZE));
    Pool[] errors = new Pool[count];
    for (int[] members : Indices.byCode(classesByRank(weights, classes), classes)) {
      Pool pool = Pool.of(Indices.pick(residuals, members));
      Arrays.stream(members).forEach(unit -> errors[unit] = pool);
    }
    double[] effects = fit.standardisedEffects();
    return new BootstrapPopulation(
        units,
        fit.variances(),
        Pool.of(standardised(effects, ArrayMaths.filled(effects.length, 1))),
        errors,
        spreads);
  }

  /**
   * Returns the regression of |e| on x'β, scaled to a mean square of 1. Its slope is shrunk by 1 −
   * 4 / t², so that errors of one size stay so.
   */
  private static double[] spreads(double[] errors, double[] fitted, double[] weights) {
    int count = errors.length;
    double[] ones = ArrayMaths.filled(count, 1);
    double[] levels = standardised(fitted, ones);
    if (levels.length == 0) {
      return ones;
    }
    double[] sizes = Arrays.stream(errors).map(Math::abs).toArray();
    double mean = ArrayMaths.dot(ones, sizes) / count;
    double slope = ArrayMaths.dot(levels, sizes) / count;
    double noise = (ArrayMaths.dot(sizes, sizes) / count - mean * mean - slope * slope) / count;
    double kept = slope * slope > SLOPE_THRESHOLD * noise ? slope - SLOPE_THRESHOLD * noise / slope : 0;
    double[] spreads =
        ArrayMaths.tabulate(count, i -> Math.max(LEAST_SPREAD, 1 + kept * levels[i] / mean));
    double[] squares = Arrays.stream(spreads).map(spread -> spread * spread).toArray();
    return ArrayMaths.scaled(Math.sqrt(count / ArrayMaths.dot(weights, squares)), spreads);
  }

  /** Cuts values into classes of about one size. Equal values share a class. */
  private static int[] classesByRank(double[] values, int classes) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return Arrays.stream(values)
        .mapToInt(value -> (int) ((long) Arrays.binarySearch(sorted, value) * classes / sorted.length))
        .toArray();
  }

  /** Gives values the mean 0 and variance 1 under weights that average 1; none if all are equal. */
  private static double[] standardised(double[] values, double[] weights) {
    double mean = ArrayMaths.dot(weights, values) / values.length;
    double[] squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).toArray();
    double sd = Math.sqrt(ArrayMaths.dot(weights, squares) / values.length);
    return sd > 1e-12 * Math.abs(mean) ? Arrays.stream(values).map(value -> (value - mean) / sd).toArray() : new double[0];
  }

  Draw draw(Variates random) {
    double effectSd = Math.sqrt(variances.domains());
    double clusterSd = Math.sqrt(variances.clusters());
    double errorSd = Math.sqrt(variances.units());
    double[] y = new double[units.count()];
    double[] truths = new double[units.domainCount()];
    for (int d = 0; d < truths.length; d++) {
      LinearTarget target = units.targets[d];
      double u = effectSd * effects.draw(random);
      truths[d] = u;
      for (int g = units.firstGroups[d]; g < units.firstGroups[d + 1]; g++) {
        double v = clusterSd == 0 ? 0 : clusterSd * random.normal();
        truths[d] += target.shares()[g - units.firstGroups[d]] * v;
        for (int i = units.groupStarts[g]; i < units.groupStarts[g + 1]; i++) {
          double e = errors[i].draw(random);
          double sd = errorSd * spreads[i];
          y[i] = u + v + sd * e;
          // What selection adds to the sampled units' errors, the unsampled ones lack.
          truths[d] += sd * (e - errors[i].mean()) * target.inverseUnits();
        }
      }
    }
    return new Draw(y, truths);
  }

  /** Returns the variance of the part of a domain's mean that is not drawn. */
  double undrawnVariance(int domain) {
    LinearTarget target = units.targets[domain];
    return variances.units() * units.unsampledShare(domain) * target.inverseUnits()
        + variances.clusters() * target.otherSquares();
  }
}
