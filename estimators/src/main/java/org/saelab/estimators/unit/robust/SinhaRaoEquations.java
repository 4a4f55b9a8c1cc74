package org.saelab.estimators.unit.robust;

import java.util.List;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Huber;
import org.saelab.estimators.algebra.SemiCholesky;
import org.saelab.estimators.unit.NestedErrorFit.Variances;

/**
 * The robust likelihood equations of Sinha and Rao (2009, Canadian Journal of Statistics 37,
 * 381-399). With r = y − Xβ, s² = σu² + σv² + σe², q = V⁻¹ s ψ(r / s) and K = E ψ²,
 *
 * <pre>X'q = 0      q'V_j q = K tr(V⁻¹ V_j), for the derivative V_j of V by each variance</pre>
 *
 * <p>Each step adds (X'V⁻¹X)⁻¹ X'q to β, and takes the variances from K Σ_k tr(V⁻¹ V_j V⁻¹ V_k)
 * σ_k² = q'V_j q. Survey weights then enter β alone, as in You and Rao (2002).
 */
final class SinhaRaoEquations {
  /** The variances that may be positive, by their places among σu², σv² and σe². */
  private static final List<List<Integer>> ONE_LEVEL = List.of(List.of(0, 2), List.of(2));

  private static final List<List<Integer>> TWO_LEVELS =
      List.of(List.of(0, 1, 2), List.of(0, 2), List.of(1, 2), List.of(2));

  /** The least share of σe² that one step leaves. */
  private static final double LEAST_SHARE = 0.1;

  /** β, in the model's basis. */
  final double[] beta;

  /** y − Xβ. */
  final double[] residuals;

  private final OrderedUnits units;
  private final Iteration iteration;
  private double[] variances;

  /** Solves the equations, from some β and variances. */
  SinhaRaoEquations(
      OrderedUnits units, Iteration iteration, double[] y, double[] start, Variances first) {
    this.units = units;
    this.iteration = iteration;
    beta = start.clone();
    residuals = units.subtract(y.clone(), beta);
    variances = new double[] {first.domains(), first.clusters(), first.units()};
    solve(ArrayMaths.filled(y.length, 1), true);
    if (units.isWeighted()) {
      solve(RobustEffects.precisions(units), false);
    }
  }

  Variances variances() {
    return new Variances(variances[0], variances[1], variances[2]);
  }

  private void solve(double[] precisions, boolean movesVariances) {
    double expectedSquare = iteration.huber().expectedSquare();
    double[] clipped = new double[residuals.length];
    for (int step = 0; ; step++) {
      double scale = Math.sqrt(variances[0] + variances[1] + variances[2]);
      Huber huber = new Huber(iteration.huber().k() * scale);
      for (int i = 0; i < clipped.length; i++) {
        clipped[i] = huber.psi(residuals[i]);
      }
      NestedCovariance covariance = new NestedCovariance(units, precisions, variances());
      double[] q = covariance.solve(clipped);
      double[] shift = covariance.factor().solve(units.products(q));
      double[] taken = ArrayMaths.scaled(iteration.damping(step), shift);
      ArrayMaths.add(beta, 1, taken);
      units.subtract(residuals, taken);
      double change = units.size(shift) / scale;
      if (movesVariances) {
        double[] next = scored(ArrayMaths.scaled(0.5 / expectedSquare, squares(q)));
        change = Math.max(change, moveTowards(next, iteration.damping(step)));
      }
      if (iteration.isDone(step, change)) {
        return;
      }
    }
  }

  /** Returns q'V_j q for each variance. */
  private double[] squares(double[] q) {
    double[] squares = {0, 0, ArrayMaths.dot(q, q)};
    for (int d = 0; d < units.domainCount(); d++) {
      double ofDomain = 0;
      for (int g = units.firstGroups[d]; g < units.firstGroups[d + 1]; g++) {
        double ofGroup = 0;
        for (int i = units.groupStarts[g]; i < units.groupStarts[g + 1]; i++) {
          ofGroup += q[i];
        }
        squares[1] += ofGroup * ofGroup;
        ofDomain += ofGroup;
      }
      squares[0] += ofDomain * ofDomain;
    }
    return squares;
  }

  /**
   * Solves I σ² = b for the information I, with no negative σu² or σv². That maximises b'σ² − ½
   * σ²'I σ², whose value at a solution on any face is ½ b'σ².
   */
  private double[] scored(double[] b) {
    double[] information = units.model.information(variances());
    double[] best = variances;
    double most = Double.NEGATIVE_INFINITY;
    for (List<Integer> free : units.model.hasClusters() ? TWO_LEVELS : ONE_LEVEL) {
      double[] solution =
          new SemiCholesky(information, b.length, j -> free.contains(j) ? 0 : Double.MAX_VALUE)
              .solve(b);
      if (solution[0] >= 0 && solution[1] >= 0) {
        if (free.size() == (units.model.hasClusters() ? 3 : 2)) {
          return solution;
        }
        if (ArrayMaths.dot(b, solution) > most) {
          most = ArrayMaths.dot(b, solution);
          best = solution;
        }
      }
    }
    return best;
  }

  /** Moves the variances by a share of a step, and returns the whole step's relative size. */
  private double moveTowards(double[] next, double share) {
    double[] moved = new double[next.length];
    double change = 0;
    for (int j = 0; j < moved.length; j++) {
      change = Math.max(change, Math.abs(next[j] - variances[j]) / (variances[j] + variances[2]));
      moved[j] = next[j] == 0 ? 0 : variances[j] + share * (next[j] - variances[j]);
    }
    double errorSd = iteration.checked(Math.sqrt(Math.max(moved[2], LEAST_SHARE * variances[2])));
    moved[2] = errorSd * errorSd;
    variances = moved;
    return change;
  }
}
