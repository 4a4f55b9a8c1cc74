package org.saelab.estimators.unit.robust;

import java.util.Arrays;
import org.saelab.core.Indices;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Huber;
import org.saelab.estimators.algebra.SemiCholesky;

/**
 * Turns {@link DomainLines} into the domains' means: the sampled y, and the lines' predictions of
 * the rest. A robust line follows the bulk of the units, and so misses the mean of a skewed y. Its
 * residuals e correct that in two ways.
 *
 * <ul>
 *   <li>The local correction adds the domain's own mean of e, clipped at the line's limit.
 *   <li>The pooled correction adds the regression on x of what is left of e, over all domains. It
 *       costs little variance, and through its weights also removes an informative design's bias.
 * </ul>
 *
 * <p>With the pooled correction e is first clipped at √n S, where S is the 90% point of |e| over
 * 1.645. So a long tail counts nearly whole, but no unit moves the mean of all by more than S / √n.
 */
final class CorrectedMeans {
  private static final double TAIL_SHARE = 0.9;
  private static final double NORMAL_TAIL_POINT = 1.645;

  private final OrderedUnits units;
  private final boolean isPooled;
  private final double[] pooledWeights;
  private final SemiCholesky factor;

  CorrectedMeans(OrderedUnits units, boolean isPooled) {
    this.units = units;
    this.isPooled = isPooled;
    pooledWeights = Indices.pick(units.model.pooledWeights(), units.order);
    factor = units.factor(pooledWeights);
  }

  /** Returns the residuals, clipped at √n S if the correction is pooled. */
  double[] clipped(DomainLines lines) {
    return isPooled ? clipped(lines.residuals) : lines.residuals.clone();
  }

  /** Returns residuals clipped at √n S. */
  static double[] clipped(double[] e) {
    Huber huber =
        new Huber(Math.sqrt(e.length) * AbsoluteValues.quantile(e, TAIL_SHARE) / NORMAL_TAIL_POINT);
    return ArrayMaths.tabulate(e.length, i -> huber.psi(e[i]));
  }

  /** Returns the means of the y to which some lines were fitted. */
  double[] of(double[] y, DomainLines lines, boolean isLocal) {
    double[] left = clipped(lines);
    double[] means = lines.lineMeans.clone();
    if (isLocal) {
      correctLocally(means, left, lines.correctionLimit());
    }
    // By unit, y less the corrected line.
    double[] residuals = lines.residuals.clone();
    for (int d = 0; d < means.length; d++) {
      for (int i = units.start(d); i < units.end(d); i++) {
        residuals[i] -= means[d] - lines.lineMeans[d];
      }
    }
    if (isPooled) {
      double[] weighted = ArrayMaths.tabulate(left.length, i -> pooledWeights[i] * left[i]);
      double[] shift = factor.solve(units.products(weighted));
      units.subtract(residuals, shift);
      units.subtract(left, shift);
      // The line is the whole domain's, so what selection adds to the sample must not count.
      Arrays.setAll(residuals, i -> residuals[i] + (pooledWeights[i] - 1) * left[i]);
      Arrays.setAll(means, d -> means[d] + ArrayMaths.dot(units.targets[d].means(), shift));
    }
    for (int d = 0; d < means.length; d++) {
      boolean isWhole = units.unsampledShare(d) == 0;
      double sum = 0;
      for (int i = units.start(d); i < units.end(d); i++) {
        sum += isWhole ? y[i] : residuals[i];
      }
      means[d] = (isWhole ? 0 : means[d]) + sum * units.targets[d].inverseUnits();
    }
    return means;
  }

  /** Moves each domain's mean of the clipped residuals from them to its line. */
  private void correctLocally(double[] means, double[] left, double limit) {
    double[] limited =
        ArrayMaths.tabulate(left.length, i -> Math.max(-limit, Math.min(limit, left[i])));
    for (int d = 0; d < means.length; d++) {
      double correction = units.start(d) == units.end(d) ? 0 : units.mean(d, limited);
      means[d] += correction;
      for (int i = units.start(d); i < units.end(d); i++) {
        left[i] -= correction;
      }
    }
  }
}
