package org.saelab.estimators.unit.robust;

import java.util.Arrays;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.unit.NestedErrorFit;

/**
 * How the sds of a model's terms follow the level of y, as those of incomes do. A robust fit gains
 * less on such data than its residuals suggest, since the far ones come together in a few domains.
 *
 * <p>A term at the level m has an sd in proportion to max(½, 1 + λ (m − mean m)). λ is from the
 * regression of |e| on x'β, and is shrunk by 1 − 4 / t², so that errors of one size stay so.
 */
final class Spreads {
  private static final double THRESHOLD = 4;
  private static final double LEAST = 0.5;

  private final double lambda;

  /** By unit, x'β less its mean. */
  private final double[] levels;

  private final double[] ofDomains;

  /** The factor that gives the units' spreads a mean square of 1. */
  private final double unitFactor;

  private Spreads(double lambda, double[] levels, double[] ofDomains, double unitFactor) {
    this.lambda = lambda;
    this.levels = levels;
    this.ofDomains = ofDomains;
    this.unitFactor = unitFactor;
  }

  static Spreads equal(OrderedUnits units) {
    return new Spreads(0, new double[units.count()], ArrayMaths.filled(units.domainCount(), 1), 1);
  }

  static Spreads of(OrderedUnits units, NestedErrorFit fit, double[] errors) {
    int count = errors.length;
    double[] fitted = Indices.pick(fit.fitted(), units.order);
    double centre = Arrays.stream(fitted).sum() / count;
    double[] levels = ArrayMaths.tabulate(count, i -> fitted[i] - centre);
    double lambda = lambda(levels, errors, fit.variances().units());
    double[] beta = units.products(fitted);
    double[] ofDomains =
        ArrayMaths.tabulate(
            units.domainCount(),
            d -> at(lambda, ArrayMaths.dot(units.targets[d].means(), beta) - centre));
    double domainSquare =
        Arrays.stream(units.sampledDomains())
            .mapToDouble(d -> ofDomains[d] * ofDomains[d])
            .average()
            .orElseThrow();
    double[] squares = ArrayMaths.tabulate(count, i -> Math.pow(at(lambda, levels[i]), 2));
    double ofEffects = lambda * lambda * (fit.variances().domains() + fit.variances().clusters());
    return new Spreads(
        lambda,
        levels,
        ArrayMaths.scaled(1 / Math.sqrt(domainSquare), ofDomains),
        1 / Math.sqrt(ArrayMaths.dot(units.weights, squares) / count + ofEffects));
  }

  private static double lambda(double[] levels, double[] errors, double errorVariance) {
    int count = errors.length;
    double squares = ArrayMaths.dot(levels, levels);
    if (squares <= 1e-12 * count * errorVariance) {
      return 0;
    }
    double[] sizes = Arrays.stream(errors).map(Math::abs).toArray();
    double mean = Arrays.stream(sizes).sum() / count;
    double slope = ArrayMaths.dot(levels, sizes) / squares;
    double unexplained =
        ArrayMaths.dot(sizes, sizes) - count * mean * mean - slope * slope * squares;
    double noise = THRESHOLD * unexplained / (count * squares);
    return slope * slope > noise ? (slope - noise / slope) / mean : 0;
  }

  private static double at(double lambda, double level) {
    return Math.max(LEAST, 1 + lambda * level);
  }

  /** Returns the sd of a unit's error over σe, given the sum of its effects. */
  double ofUnit(int unit, double effects) {
    return unitFactor * at(lambda, levels[unit] + effects);
  }

  /** Returns the sd of a domain's terms, over that in an average domain. */
  double ofDomain(int domain) {
    return ofDomains[domain];
  }
}
