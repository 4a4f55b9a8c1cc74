package org.saelab.estimators.area.proportion;

import java.util.Arrays;
import java.util.Map;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.area.AreaData;

/** Proportions as normal data on the logit scale. A row that gives none is made unsampled. */
public final class Logits {
  private Logits() {}

  /** Returns the {@link WorkingLogits} of the proportions that have a size. */
  public static AreaData working(Proportions data) {
    int[] rows = Arrays.stream(data.sampled()).filter(row -> data.sizes()[row] > 0).toArray();
    AreaData logits = unsampled(data, rows);
    WorkingLogits working =
        new WorkingLogits(
            Indices.pick(data.shares(), rows),
            Indices.pick(data.sizes(), rows),
            data.covariates().select(rows));
    for (int i = 0; i < rows.length; i++) {
      logits.estimates()[rows[i]] = working.logits[i];
      logits.variances()[rows[i]] = working.variances[i];
    }
    return logits;
  }

  /**
   * Returns logit p with the delta method's variance, v / (p (1 − p))², where p is neither 0 nor 1
   * and v is positive.
   *
   * @param usesVariances whether v is the given variance, if there are any, and not p (1 − p) / n
   */
  public static AreaData byDeltaMethod(Proportions data, boolean usesVariances) {
    double[] p = data.shares();
    double[] variances =
        usesVariances && Arrays.stream(data.variances()).anyMatch(v -> v > 0)
            ? AreaData.usableVariances(p, data.variances())
            : ArrayMaths.tabulate(p.length, row -> p[row] * (1 - p[row]) / data.sizes()[row]);
    int[] rows =
        Arrays.stream(data.sampled())
            .filter(row -> p[row] > 0 && p[row] < 1 && variances[row] > 0)
            .toArray();
    AreaData logits = unsampled(data, rows);
    for (int row : rows) {
      logits.estimates()[row] = LogitNormal.logit(p[row]);
      logits.variances()[row] = variances[row] / Math.pow(p[row] * (1 - p[row]), 2);
    }
    return logits;
  }

  /** Returns blank data, once it is known that the rows to be filled give a regression. */
  private static AreaData unsampled(Proportions data, int[] usable) {
    data.covariates().requireEstimable(usable);
    int rows = data.shares().length;
    return new AreaData(
        ArrayMaths.filled(rows, Double.NaN),
        ArrayMaths.filled(rows, Double.NaN),
        data.sizes(),
        data.covariates(),
        DesignMatrix.of(rows, /* intercept= */ false, Map.of()));
  }
}
