package org.saelab.estimators.unit.robust;

import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.unit.LinearTarget;
import org.saelab.estimators.unit.NestedErrorFit.Variances;

/**
 * The robust EBLUP of Sinha and Rao (2009). Its parameters solve the {@link SinhaRaoEquations}, and
 * an unsampled unit is predicted by x'β and its {@link RobustEffects}.
 */
public final class SinhaRaoFit extends DomainLines {
  /** A bias correction clips residuals at so many sds, as in Chambers et al. (2014). */
  private static final double CORRECTION_K = 3;

  private final OrderedUnits units;
  private final Iteration iteration;
  private final SinhaRaoEquations equations;
  private final RobustEffects effects;

  private SinhaRaoFit(
      OrderedUnits units, Iteration iteration, double[] y, double[] start, Variances first) {
    super(units);
    this.units = units;
    this.iteration = iteration;
    equations = new SinhaRaoEquations(units, iteration, y, start, first);
    effects = new RobustEffects(units, iteration, equations.residuals, variances());
    for (int d = 0; d < lineMeans.length; d++) {
      double level = effect(d) + meanOfUnsampledClusterEffects(d);
      lineMeans[d] = ArrayMaths.dot(units.targets[d].means(), equations.beta) + level;
      for (int i = units.start(d); i < units.end(d); i++) {
        residuals[i] = equations.residuals[i] - level;
      }
    }
  }

  /** Starts from Huber's regression, which no outlier has carried away. */
  static SinhaRaoFit of(OrderedUnits units, Iteration iteration, double[] y) {
    MQuantileLine start = MQuantileLine.central(units, iteration, y);
    double half = start.scale() * start.scale() / 2;
    return new SinhaRaoFit(units, iteration, y, start.beta(), new Variances(half, 0, half));
  }

  /** Returns the mean v of a domain's unsampled units, some of which lie in sampled clusters. */
  private double meanOfUnsampledClusterEffects(int domain) {
    LinearTarget target = units.targets[domain];
    double sum = 0;
    for (int c = 0; c < target.shares().length; c++) {
      sum +=
          (target.shares()[c] - target.sampled()[c])
              * effects.ofGroups[units.firstGroups[domain] + c];
    }
    return sum == 0 ? 0 : sum / units.unsampledShare(domain);
  }

  @Override
  double correctionLimit() {
    return CORRECTION_K * Math.sqrt(variances().units() + variances().clusters());
  }

  @Override
  DomainLines refit(double[] y) {
    return new SinhaRaoFit(units, iteration.rough(), y, units.products(y), variances());
  }

  public double[] coefficients() {
    return units.model.basis().originalCoefficients(equations.beta);
  }

  public Variances variances() {
    return equations.variances();
  }

  public double effect(int domain) {
    return effects.ofDomains[domain];
  }

  /** Returns X̄'β + u. */
  public double modelMean(int domain) {
    return ArrayMaths.dot(units.targets[domain].means(), equations.beta) + effect(domain);
  }
}
