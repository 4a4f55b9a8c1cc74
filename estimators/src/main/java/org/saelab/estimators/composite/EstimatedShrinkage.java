package org.saelab.estimators.composite;

import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.area.AreaData;

/**
 * The rules of {@link Shrinkage} that estimate the synthetic estimator's bias from the gaps d = DIR
 * − SYN. There are m sampled domains and p coefficients, and v is the variance of DIR.
 */
public final class EstimatedShrinkage {
  private EstimatedShrinkage() {}

  /** Returns v / (v + MSE(SYN)), with the MSE that all domains give together. */
  public static double[] byPooledMse(SyntheticModel model) {
    return Shrinkage.byMse(model.data().variances(), model.pooledMses());
  }

  /** Returns the same with each domain's own MSE(SYN) = max(0, d² − v), which is very noisy. */
  public static double[] byOwnMse(SyntheticModel model) {
    AreaData data = model.data();
    double[] gaps = ArrayMaths.plus(data.estimates(), -1, model.synthetic());
    return Shrinkage.byMse(
        data.variances(),
        ArrayMaths.tabulate(
            gaps.length, row -> Math.max(0, gaps[row] * gaps[row] - data.variances()[row])));
  }

  /** Returns min(1, Σ v / Σ d²) for every row, over some of the sampled rows. */
  public static double[] jamesStein(SyntheticModel model, int[] rows) {
    AreaData data = model.data();
    return common(
        data.rows(),
        Indices.pick(data.estimates(), rows),
        Indices.pick(model.synthetic(), rows),
        Indices.pick(data.variances(), rows));
  }

  /**
   * Returns min(1, (m − p − 2) / Σ (d² / v)) for every row. It is the same rule for the estimates
   * over their standard errors, so the noisiest domains do not set the weight of the precise ones.
   */
  public static double[] standardisedJamesStein(SyntheticModel model, int[] rows) {
    AreaData data = model.data();
    double[] sds = ArrayMaths.tabulate(rows.length, i -> Math.sqrt(data.variances()[rows[i]]));
    double degrees = Math.max(0, rows.length - data.covariates().width() - 2);
    return common(
        data.rows(),
        ArrayMaths.tabulate(rows.length, i -> data.estimates()[rows[i]] / sds[i]),
        ArrayMaths.tabulate(rows.length, i -> model.synthetic()[rows[i]] / sds[i]),
        ArrayMaths.filled(rows.length, degrees / rows.length));
  }

  private static double[] common(
      int rows, double[] direct, double[] synthetic, double[] variances) {
    double shrinkage =
        Shrinkage.jamesStein(direct, synthetic, variances, new int[direct.length], 1)[0];
    return ArrayMaths.filled(rows, Math.min(1, shrinkage));
  }
}
