package org.saelab.estimators.survey;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.survey.variance.BalancedForm;

/**
 * Draws a normal multiplier ξ for each unit, such that Σ ξ z has the design's variance of a total,
 * whatever the weighted values z. At each stage, a cluster adds √f (η − η̄) to its units, where η
 * is standard normal, η̄ is its mean over the parent's n clusters, and f is the {@link
 * VarianceForm}'s. A balanced design's form adds its own noise.
 */
public final class DesignNoise {
  private final Stages stages;
  private final List<UnitDesign.Stage> byStage;
  private final double[] sds;
  private final int units;
  private final double raised;

  public DesignNoise(UnitDesign design) {
    stages = design.stages();
    byStage = design.byStage();
    units = design.places().length;
    IntToDoubleFunction factors = VarianceForm.factors(design);
    raised = VarianceForm.raised(design);
    sds = new double[stages.nodes()];
    Arrays.setAll(sds, node -> Math.sqrt(factors.applyAsDouble(node)));
  }

  /** Returns each unit's ξ, given a source of standard normals. */
  public double[] draw(DoubleSupplier normal) {
    double[] multipliers = new double[units];
    for (UnitDesign.Stage stage : byStage) {
      add(stage, multipliers, normal);
    }
    BalancedForm balanced = stages.balanced();
    if (balanced != null) {
      balanced.addNoise(multipliers, () -> Math.sqrt(raised) * normal.getAsDouble());
    }
    return multipliers;
  }

  private void add(UnitDesign.Stage stage, double[] multipliers, DoubleSupplier normal) {
    double[] drawn = ArrayMaths.filled(stage.clusters() == null ? units : sds.length, Double.NaN);
    double[] means = new double[sds.length];
    int[] seen = new int[sds.length];
    for (int unit = 0; unit < units; unit++) {
      int parent = stage.parents()[unit];
      if (parent != Units.NONE && Double.isNaN(drawn[stage.drawn(unit)])) {
        drawn[stage.drawn(unit)] = normal.getAsDouble();
        means[parent] += drawn[stage.drawn(unit)];
        seen[parent]++;
      }
    }
    // Clusters that have none of these units enter the mean alone. A lone cluster is not centred.
    for (int parent = 0; parent < means.length; parent++) {
      int n = stages.children(parent);
      if (seen[parent] > 0) {
        means[parent] =
            n == 1 ? 0 : (means[parent] + Math.sqrt(n - seen[parent]) * normal.getAsDouble()) / n;
      }
    }
    for (int unit = 0; unit < units; unit++) {
      int parent = stage.parents()[unit];
      if (parent != Units.NONE) {
        multipliers[unit] += sds[parent] * (drawn[stage.drawn(unit)] - means[parent]);
      }
    }
  }
}
