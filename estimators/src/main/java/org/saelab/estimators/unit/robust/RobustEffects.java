package org.saelab.estimators.unit.robust;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Huber;
import org.saelab.estimators.unit.NestedErrorFit.Variances;

/**
 * The robust effects of Sinha and Rao (2009), after Fellner (1986). With Huber's loss ρ, the
 * residuals r = y − x'β and the units' precisions a, they minimise
 *
 * <pre>Σ a ρ((r − u − v) / σe) + Σ ρ(v / σv) + ρ(u / σu)</pre>
 *
 * <p>Without weights and clusters that has an exact solver. Otherwise each step is the best linear
 * predictor, with every variance divided by its term's ψ(z) / z.
 */
final class RobustEffects {
  /** The loss falls at every step, so it is nearly flat where so many do not reach its least. */
  private static final int MOST_STEPS = 2000;

  /** By domain, u. */
  final double[] ofDomains;

  /** By group, v. */
  final double[] ofGroups;

  private final OrderedUnits units;
  private final Iteration iteration;
  private final double[] residuals;
  private final Variances variances;

  RobustEffects(OrderedUnits units, Iteration iteration, double[] residuals, Variances variances) {
    this.units = units;
    this.iteration = iteration;
    this.residuals = residuals;
    this.variances = variances;
    ofDomains = new double[units.domainCount()];
    ofGroups = new double[units.groupCount()];
    if (units.isWeighted() || units.model.hasClusters()) {
      reweight();
    } else {
      double errorSd = Math.sqrt(variances.units());
      double effectSd = Math.sqrt(variances.domains());
      Arrays.setAll(
          ofDomains,
          d ->
              iteration.huber().effect(residuals, units.start(d), units.end(d), errorSd, effectSd));
    }
  }

  /**
   * Returns the working weights, scaled to add up to each domain's effective size (Σ w)² / Σ w².
   */
  static double[] precisions(OrderedUnits units) {
    double[] precisions = units.weights.clone();
    for (int d = 0; d < units.domainCount(); d++) {
      double meanSquare = units.mean(d, units.weights);
      for (int i = units.start(d); i < units.end(d); i++) {
        precisions[i] /= meanSquare;
      }
    }
    return precisions;
  }

  private void reweight() {
    double[] given = precisions(units);
    double[] precisions = given.clone();
    double[] groupVariances = ArrayMaths.filled(ofGroups.length, variances.clusters());
    double[] v = new double[ofGroups.length];
    NestedCovariance covariance = new NestedCovariance(units, precisions, variances);
    Huber ofError = bound(variances.units());
    Huber ofGroup = bound(variances.clusters());
    Huber ofDomain = bound(variances.domains());
    double tolerance = iteration.tolerance() * Math.sqrt(variances.units());
    for (int d = 0; d < ofDomains.length; d++) {
      double change = Double.POSITIVE_INFINITY;
      for (int step = 0; step < MOST_STEPS && change > tolerance; step++) {
        double domainVariance = variances.domains() / ofDomain.weight(ofDomains[d]);
        double u = covariance.predict(d, residuals, domainVariance, groupVariances, v);
        change = Math.abs(u - ofDomains[d]);
        ofDomains[d] = u;
        for (int g = units.firstGroups[d]; g < units.firstGroups[d + 1]; g++) {
          change = Math.max(change, Math.abs(v[g] - ofGroups[g]));
          ofGroups[g] = v[g];
          groupVariances[g] = variances.clusters() / ofGroup.weight(v[g]);
          for (int i = units.groupStarts[g]; i < units.groupStarts[g + 1]; i++) {
            precisions[i] = given[i] * ofError.weight(residuals[i] - u - v[g]);
          }
        }
      }
    }
  }

  /** Returns ψ on the scale of a term with some variance. */
  private Huber bound(double variance) {
    return new Huber(iteration.huber().k() * Math.sqrt(variance));
  }
}
