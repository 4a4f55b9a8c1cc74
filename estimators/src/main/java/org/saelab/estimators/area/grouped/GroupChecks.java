package org.saelab.estimators.area.grouped;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Sums;

/** One group's part in the posterior predictive checks, from replicates y* of its estimates. */
final class GroupChecks {
  private final GroupErrors errors;
  private final int[] rows;

  /** The sds of the sampling errors along their axes. */
  private final double[] sds;

  /** For each checked set, by domain: 1 / ψ if the domain counts in χ², and otherwise 0. */
  private final double[][] weights;

  private final double[] alongAxes;
  private final double[] byDomain;

  GroupChecks(GroupedModel model, DomainGroup group, GroupErrors errors) {
    this.errors = errors;
    rows = group.sampled();
    sds = Arrays.stream(errors.eigenvalues).map(Math::sqrt).toArray();
    weights = new double[model.checked.size()][rows.length];
    for (int set = 0; set < weights.length; set++) {
      for (int i = 0; i < rows.length; i++) {
        if (model.checked.get(set).test(rows[i]) && model.variances[rows[i]] > 0) {
          weights[set][i] = 1 / model.variances[rows[i]];
        }
      }
    }
    alongAxes = new double[rows.length];
    byDomain = new double[rows.length];
  }

  /**
   * Draws a replicate. It adds χ²(y*, θ) − χ²(y, θ) to each set's excess, and whether y* is below y
   * to each row's share, of which row 0 has the given place.
   */
  void add(double[] excesses, double[] shares, int firstShare) {
    replicate();
    for (int i = 0; i < rows.length; i++) {
      double observed = errors.y[i] - errors.theta[i];
      double replicated = byDomain[i];
      // Errors are symmetric about 0, so a replicated one and its negative each count for half.
      shares[firstShare + rows[i]] +=
          0.5
              * (ArrayMaths.signBit(replicated - observed)
                  + ArrayMaths.signBit(-replicated - observed));
      byDomain[i] = replicated * replicated - observed * observed;
    }
    for (int set = 0; set < weights.length; set++) {
      excesses[set] += Sums.ofProducts(weights[set], byDomain);
    }
  }

  /** Draws y* − θ. The errors of a correlated group share one t mixing variable. */
  private void replicate() {
    errors.variates.normals(alongAxes);
    for (int j = 0; j < rows.length; j++) {
      alongAxes[j] *= sds[j];
    }
    double degrees = errors.options.samplingDegrees();
    if (Double.isFinite(degrees)) {
      double common = errors.spread(degrees, 0, 0);
      for (int j = 0; j < rows.length; j++) {
        alongAxes[j] *= Math.sqrt(errors.axes == null ? errors.spread(degrees, 0, 0) : common);
      }
    }
    errors.toDomains(alongAxes, byDomain);
  }
}
