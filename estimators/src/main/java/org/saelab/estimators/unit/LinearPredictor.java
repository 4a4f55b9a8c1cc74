package org.saelab.estimators.unit;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.unit.NestedErrorFit.Variances;

/**
 * The predictor of one {@link LinearTarget}. A group has the residual r, the effective size n and
 * γc = n σv² / (n σv² + σe²); f is the share of the target that is sampled in it, and a the share
 * that is in it. Then
 *
 * <pre>
 * estimate = X̄'β + û + Σ s (r − û) = X̄'β + Σ b r      s = f + (a − f) γc
 * g1 = σu² (Σ b − 1)² + σv² (Σ (b − a)² + other a²) + σe² (Σ b² / n − 2 Σ b / N + 1 / N)
 * g2 = l' Var β l      l = X̄ − Σ b x̄      g3 = Σ J_jk b_j' V b_k</pre>
 *
 * <p>b_j is the derivative of b by variance j, and V the covariances of the r. The term in Σ b / N
 * is over the groups that the target holds. Without weights this is the EBLUP, and g1 + g2 + 2 g3
 * is the MSE of Prasad and Rao (1990, JASA 85, 163-171), with the unsampled units' own errors.
 */
final class LinearPredictor {
  /** A central difference of this relative width has ten digits. */
  private static final double STEP = 1e-5;

  private final LinearTarget target;
  private final GroupSums groups;
  private final int[] own;

  /** How far the s follow the groups' weights, as those do not stand for equal shares. */
  private final double weightShare;

  LinearPredictor(NestedError model, LinearTarget target) {
    this.target = target;
    groups = model.groups;
    own = groups.ofDomain[target.domain()];
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int group : own) {
      least = Math.min(least, groups.weightSums[group] / groups.counts[group]);
      most = Math.max(most, groups.weightSums[group] / groups.counts[group]);
    }
    weightShare = most > least * (1 + InformativeWeights.ROUNDING) ? model.weightShare() : 0;
  }

  LinearTarget target() {
    return target;
  }

  double value(NestedErrorFit fit) {
    return ArrayMaths.dot(target.means(), fit.beta)
        + groups.combined(target.domain(), coefficients(fit.variances()), fit.groupResiduals);
  }

  /** Returns b. */
  double[] coefficients(Variances variances) {
    double[] b = new double[own.length];
    double known = 0;
    double weightSum = 0;
    for (int i = 0; i < own.length; i++) {
      double between = groups.sizes[own[i]] * variances.clusters();
      double unsampled = target.shares()[i] - target.sampled()[i];
      b[i] = target.sampled()[i] + unsampled * between / (between + variances.units());
      known += b[i];
      weightSum += groups.weightSums[own[i]];
    }
    Pooling pooling = Pooling.byWeight(groups, target.domain(), variances);
    for (int i = 0; i < own.length; i++) {
      b[i] += weightShare * (known * groups.weightSums[own[i]] / weightSum - b[i]);
      b[i] += (1 - known) * pooling.shrinkage() * pooling.shares()[i];
    }
    return b;
  }

  /** Returns g1, the variance of the error that some b would have if β were known. */
  double g1(double[] b, Variances variances) {
    double domains = Arrays.stream(b).sum() - 1;
    double clusters = target.otherSquares();
    double units = target.inverseUnits();
    for (int i = 0; i < own.length; i++) {
      clusters += (b[i] - target.shares()[i]) * (b[i] - target.shares()[i]);
      units += b[i] * b[i] / groups.sizes[own[i]];
      units -= 2 * b[i] * target.sampled()[i] / groups.counts[own[i]];
    }
    return variances.domains() * domains * domains
        + variances.clusters() * clusters
        + variances.units() * Math.max(0, units);
  }

  /** Returns l, by which the error of β enters. */
  double[] leverage(double[] b) {
    return ArrayMaths.plus(target.means(), -1, groups.combinedMeans(target.domain(), b));
  }

  /** Returns g3, given J. */
  double g3(Variances variances, double[] covariances) {
    double[][] slopes = slopes(variances);
    double g3 = 0;
    double[] sums = new double[slopes.length];
    for (int i = 0; i < own.length; i++) {
      double[] ofGroup = {slopes[0][i], slopes[1][i], slopes[2][i]};
      g3 +=
          (variances.clusters() + variances.units() / groups.sizes[own[i]])
              * ArrayMaths.quadratic(covariances, ofGroup);
      sums = ArrayMaths.plus(sums, 1, ofGroup);
    }
    return g3 + variances.domains() * ArrayMaths.quadratic(covariances, sums);
  }

  private double[][] slopes(Variances variances) {
    double size = Arrays.stream(own).mapToDouble(group -> groups.sizes[group]).sum();
    double clusters = variances.clusters() + variances.units() / Math.max(1, size);
    double[] at = {variances.domains(), variances.clusters(), variances.units()};
    double[] scales = {at[0] + clusters / Math.max(1, own.length), clusters, at[2]};
    double[][] slopes = new double[at.length][];
    for (int j = 0; j < at.length; j++) {
      double[] step = new double[at.length];
      step[j] = STEP * scales[j];
      double width = 2 * step[j];
      double[] change =
          ArrayMaths.plus(
              coefficients(ArrayMaths.plus(at, 1, step)),
              -1,
              coefficients(ArrayMaths.plus(at, -1, step)));
      slopes[j] = Arrays.stream(change).map(value -> value / width).toArray();
    }
    return slopes;
  }

  private double[] coefficients(double[] variances) {
    return coefficients(new Variances(variances[0], variances[1], variances[2]));
  }
}
