package org.saelab.estimators.spatial;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.sparse.SparseFactor;

/**
 * The information about δ, and the terms of the EBLUP's second-order MSE (Singh, Shukla and Kundu
 * 2005), in terms of the precision. With G = Ω⁻¹, E_j = ∂Ω/∂δ_j, F_jk = E_j G E_k, the covariance J
 * of δ's estimate, and sums over j and k:
 *
 * <pre>
 * g3 = Σ J_jk diag K⁻¹ (F_jk − E_j K⁻¹ E_k) K⁻¹      g4 = Σ J_jk diag K⁻¹ (F_jk − ½ ∂²Ω/∂δ_j∂δ_k) K⁻¹
 * </pre>
 *
 * <p>Products such as K⁻¹ E K⁻¹ are derivatives of (K + tE)⁻¹, and are taken by differences of
 * selected inverses. They are right to about eight digits. A parameter on its bound counts as
 * known.
 */
final class FieldErrors {
  /** The steps of first and second differences, as shares of Ω. */
  private static final double FIRST_STEP = 1e-5;

  private static final double SECOND_STEP = 3e-4;

  private final FieldLikelihood at;
  private final Field field;
  private final int[] free;
  private final Map<Integer, Effect.SecondOrder> secondOrders = new HashMap<>();
  private final @Nullable DenseSandwich dense;

  /** K⁻¹ E_j K⁻¹ on the pattern, for each free parameter. */
  private final double[][] sandwiches;

  /** J among the free parameters; null if the information is singular. */
  private final double @Nullable [] covariance;

  FieldErrors(FieldLikelihood at, boolean[] isInside) {
    this.at = at;
    field = at.data.field();
    free = IntStream.range(0, isInside.length).filter(j -> isInside[j]).toArray();
    sandwiches = new double[free.length][];
    for (int a = 0; a < free.length; a++) {
      int j = free[a];
      double t = FIRST_STEP * range(j);
      sandwiches[a] =
          ArrayMaths.scaled(
              1 / (2 * t), ArrayMaths.plus(shifted(-t, slope(j)), -1, shifted(t, slope(j))));
      if (!Field.isVariance(j)) {
        secondOrders.put(j, field.effects.get(j / 2).secondOrder(at.delta[j]));
      }
    }
    dense = isInside[1] ? DenseSandwich.of(at) : null;
    double[] information = information();
    double[] inverse = new double[information.length];
    boolean isRegular = Cholesky.factor(information, free.length);
    if (isRegular) {
      Cholesky.invert(information, free.length, inverse, new double[free.length]);
    }
    covariance = isRegular ? inverse : null;
  }

  boolean isSingular() {
    return covariance == null;
  }

  /** Returns the variance of a parameter's estimate, or NaN if it has none. */
  double variance(int parameter) {
    int a = Arrays.binarySearch(free, parameter);
    return a < 0 || covariance == null ? Double.NaN : covariance[a * free.length + a];
  }

  /** Tells whether each free parameter's standard error is within a share of its range. */
  boolean isWithin(double share) {
    return Arrays.stream(free).allMatch(j -> Math.sqrt(variance(j)) < share * range(j));
  }

  private double[] slope(int j) {
    return at.prior.slopes()[j];
  }

  /** Returns the change in a parameter that changes Ω by about its own size. */
  private double range(int j) {
    return Field.isVariance(j) ? at.delta[j] : (1 - Math.abs(at.delta[j])) / 2;
  }

  private double[] shifted(double t, double[] direction) {
    return new SparseFactor(field.plan, ArrayMaths.plus(at.posterior, t, direction)).inverse();
  }

  private Effect.SecondOrder secondOrder(int j) {
    return Objects.requireNonNull(secondOrders.get(j));
  }

  /**
   * Returns F_jk, for j ≤ k of one effect, but zeros for the spatial ρ with itself. G E is −1 / σ²
   * for a variance.
   */
  private double[] product(int j, int k) {
    double[] sparse =
        Field.isVariance(j) ? ArrayMaths.scaled(-1, slope(k)) : secondOrder(j).sandwich();
    return sparse == null
        ? new double[field.pattern.cells()]
        : ArrayMaths.scaled(1 / at.delta[j - j % 2], sparse);
  }

  private double[] curvature(int j, int k) {
    return Field.isVariance(j)
        ? ArrayMaths.scaled((j == k ? -2 : -1) / at.delta[j], slope(k))
        : ArrayMaths.scaled(1 / at.delta[j - 1], secondOrder(j).curvature());
  }

  /** I_jk = ½ tr(N E_j N E_k), with N = G − K⁻¹, less for REML what estimating β takes from N. */
  private double[] information() {
    int count = free.length;
    double[] information = at.data.isRestricted() ? restriction() : new double[count * count];
    for (int a = 0; a < count; a++) {
      for (int b = a; b < count; b++) {
        int j = free[a];
        int k = free[b];
        double sum = field.pattern.trace(sandwiches[a], slope(k));
        if (j / 2 == k / 2) {
          sum +=
              Field.isVariance(j) ? -at.prior.logSlopes()[k] / at.delta[j] : secondOrder(j).trace();
          sum -=
              2
                  * (j == 1 && dense != null
                      ? dense.trace()
                      : field.pattern.trace(at.inverse, product(j, k)));
        }
        information[b * count + a] = (information[b * count + a] + sum) / 2;
      }
    }
    return information;
  }

  /**
   * Returns tr(S'E_j S S'E_k S) − 2 tr(S'E_j N E_k S), where S S' is β's part of the field's error.
   */
  private double[] restriction() {
    SparseFactor prior = new SparseFactor(field.plan, at.prior.matrix());
    int count = free.length;
    double[] sums = new double[count * count];
    for (double[] column : at.smoothed) {
      double[][] pulled = new double[count][];
      double[][] projections = new double[count][];
      for (int b = 0; b < count; b++) {
        double[] own = field.pattern.times(slope(free[b]), column);
        pulled[b] = own;
        projections[b] =
            Arrays.stream(at.smoothed).mapToDouble(other -> ArrayMaths.dot(other, own)).toArray();
        double[] solved = ArrayMaths.plus(prior.solve(own), -1, at.factor.solve(own));
        for (int a = 0; a <= b; a++) {
          sums[b * count + a] +=
              ArrayMaths.dot(projections[a], projections[b])
                  - 2 * ArrayMaths.dot(pulled[a], solved);
        }
      }
    }
    return sums;
  }

  /**
   * The terms of each row's MSE.
   *
   * @param known g1 + g2, the MSE at a known δ
   * @param bias the bias in g1 from that of the ML estimate of δ (Datta and Lahiri 2000); 0 for
   *     REML
   */
  record Terms(double[] known, double[] g3, double[] g4, double[] bias) {}

  Terms terms() {
    double[] known = at.knownErrors();
    double[] bias = new double[known.length];
    if (covariance == null || free.length == 0) {
      return new Terms(known, bias, bias, bias);
    }
    double[] products = new double[field.pattern.cells()];
    double[] curvatures = new double[products.length];
    double size = 0;
    for (int a = 0; a < free.length; a++) {
      size += variance(free[a]) / Math.pow(range(free[a]), 2);
      for (int b = 0; b < free.length; b++) {
        double shared = covariance[a * free.length + b];
        int j = Math.min(free[a], free[b]);
        int k = Math.max(free[a], free[b]);
        if (j / 2 == k / 2) {
          ArrayMaths.add(products, shared, product(j, k));
          ArrayMaths.add(curvatures, shared / 2, curvature(j, k));
        }
        if (!at.data.isRestricted()) {
          ArrayMaths.add(
              bias, -shared * at.regressionSlope(free[b]) / 2, field.diagonal(sandwiches[a]));
        }
      }
    }
    double[] throughPrior = sandwichDiagonal(products, size);
    if (dense != null) {
      ArrayMaths.add(throughPrior, variance(1), dense.diagonal());
    }
    return new Terms(
        known,
        ArrayMaths.plus(throughPrior, -1, throughPosterior(covariance)),
        ArrayMaths.plus(throughPrior, -1, sandwichDiagonal(curvatures, size)),
        bias);
  }

  /** Returns the diagonal of K⁻¹ M K⁻¹, for an M of about so many times the size of Ω. */
  private double[] sandwichDiagonal(double[] middle, double size) {
    double t = SECOND_STEP * SECOND_STEP / size;
    return ArrayMaths.scaled(
        1 / t, field.diagonal(ArrayMaths.plus(at.inverse, -1, shifted(t, middle))));
  }

  /**
   * Returns Σ J_jk diag K⁻¹ E_j K⁻¹ E_k K⁻¹, as a second difference along each column of J's
   * factor.
   */
  private double[] throughPosterior(double[] ofFree) {
    double[] root = ofFree.clone();
    Cholesky.factor(root, free.length);
    double[] sum = new double[field.nodeOfRow.length];
    for (int column = 0; column < free.length; column++) {
      double[] direction = new double[field.pattern.cells()];
      double size = Double.MIN_NORMAL;
      for (int a = column; a < free.length; a++) {
        ArrayMaths.add(direction, root[a * free.length + column], slope(free[a]));
        size += Math.abs(root[a * free.length + column]) / range(free[a]);
      }
      double t = SECOND_STEP / size;
      double[] bend =
          ArrayMaths.add(
              ArrayMaths.plus(shifted(t, direction), 1, shifted(-t, direction)), -2, at.inverse);
      ArrayMaths.add(sum, 1 / (2 * t * t), field.diagonal(bend));
    }
    return sum;
  }
}
