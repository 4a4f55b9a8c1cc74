package org.saelab.estimators.unit.robust;

import java.util.Arrays;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.mcmc.Variates;
import org.saelab.estimators.unit.LinearTarget;
import org.saelab.estimators.unit.NestedErrorFit;
import org.saelab.estimators.unit.NestedErrorFit.Variances;
import org.saelab.estimators.unit.UnitEblup;

/**
 * The nested-error model from which a bootstrap draws. The predictors' errors do not depend on β,
 * so it is 0. The unsampled units' errors and the unsampled clusters' effects are not drawn, as
 * their variance is known.
 */
final class BootstrapPopulation {
  /** A drawn sample's y, and the domains' means without their undrawn parts. */
  record Draw(double[] y, double[] truths) {}

  private static final double[] NORMAL = {};

  private final OrderedUnits units;
  private final Variances variances;
  private final Spreads spreads;

  // The standardised values from which the terms are drawn; none if they are normal.
  private final double[] effects;
  private final double[] errors;

  private BootstrapPopulation(
      OrderedUnits units, Variances variances, Spreads spreads, double[] effects, double[] errors) {
    this.units = units;
    this.variances = variances;
    this.spreads = spreads;
    this.effects = effects;
    this.errors = errors;
  }

  /** Returns the normal model of Sinha and Rao's bootstrap. */
  static BootstrapPopulation normal(OrderedUnits units, Variances variances) {
    return new BootstrapPopulation(units, variances, Spreads.equal(units), NORMAL, NORMAL);
  }

  /**
   * Returns the model that has the sample's own outliers, as the population's mean includes theirs.
   * Its variances are not robust, and maximise σu times the restricted likelihood, so that σu² is
   * not 0. Effects and errors are drawn from the fit's, and scaled to those variances and to their
   * {@link Spreads}.
   *
   * @param y in the sample's order
   */
  static BootstrapPopulation resampling(OrderedUnits units, double[] y) {
    NestedErrorFit fit = units.model.fitAdjusted(y, true);
    double[] errors = Indices.pick(fit.standardisedErrors(y), units.order);
    Spreads spreads = Spreads.of(units, fit, errors);
    Arrays.setAll(errors, i -> errors[i] / spreads.ofUnit(i, 0));
    double[] effects = fit.standardisedEffects();
    int[] sampled = units.sampledDomains();
    Arrays.setAll(effects, i -> effects[i] / spreads.ofDomain(sampled[i]));
    return new BootstrapPopulation(
        units,
        UnitEblup.ofWeightedMeans(fit, y),
        spreads,
        standardised(effects),
        standardised(errors));
  }

  /** Gives values the mean 0 and the variance 1. */
  private static double[] standardised(double[] values) {
    double mean = Arrays.stream(values).sum() / values.length;
    double[] centred = Arrays.stream(values).map(value -> value - mean).toArray();
    double sd = Math.sqrt(ArrayMaths.dot(centred, centred) / values.length);
    return sd > 0 ? ArrayMaths.scaled(1 / sd, centred) : NORMAL;
  }

  private static double draw(double[] pool, Variates random) {
    return pool.length == 0 ? random.normal() : pool[random.below(pool.length)];
  }

  Draw draw(Variates random) {
    double effectSd = Math.sqrt(variances.domains());
    double clusterSd = Math.sqrt(variances.clusters());
    double errorSd = Math.sqrt(variances.units());
    double[] y = new double[units.count()];
    double[] truths = new double[units.domainCount()];
    for (int d = 0; d < truths.length; d++) {
      LinearTarget target = units.targets[d];
      double u = effectSd * spreads.ofDomain(d) * draw(effects, random);
      truths[d] = u;
      for (int g = units.firstGroups[d]; g < units.firstGroups[d + 1]; g++) {
        double v = clusterSd == 0 ? 0 : clusterSd * spreads.ofDomain(d) * random.normal();
        truths[d] += target.shares()[g - units.firstGroups[d]] * v;
        for (int i = units.groupStarts[g]; i < units.groupStarts[g + 1]; i++) {
          double e = errorSd * spreads.ofUnit(i, u + v) * draw(errors, random);
          y[i] = u + v + e;
          truths[d] += e * target.inverseUnits();
        }
      }
    }
    return new Draw(y, truths);
  }

  /** Returns the variance of the part of a domain's mean that is not drawn. */
  double undrawnVariance(int domain) {
    LinearTarget target = units.targets[domain];
    return Math.pow(spreads.ofDomain(domain), 2)
        * (variances.units() * units.unsampledShare(domain) * target.inverseUnits()
            + variances.clusters() * target.otherSquares());
  }
}
