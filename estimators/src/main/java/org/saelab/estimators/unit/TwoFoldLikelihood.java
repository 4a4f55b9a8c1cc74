package org.saelab.estimators.unit;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.SemiCholesky;
import org.saelab.estimators.unit.NestedErrorFit.Variances;

/**
 * The likelihood of the model with clusters or weights, as a function of λu = σu² / σe² and λv =
 * σv² / σe², with β and σe² profiled out. With the symbols of {@link CoefficientEquations}, ν the
 * units less p under REML, and a = (1 − γ) Σ τ,
 *
 * <pre>
 * −2 log L = ν (log 2πσe² + 1) + Σ log(1 + n λv) + Σ log(1 + λu Σ τ) + [log |Mxx|]      σe² = RSS / ν
 * score of λu = Σ a² (r² / σe² + [x̄' Mxx⁻¹ x̄]) − tr(V⁻¹ V_u)
 * score of λv = Σ τ² ((rc − γ r)² / σe² + [(x̄c − γ x̄)' Mxx⁻¹ (x̄c − γ x̄)]) − tr(V⁻¹ V_v)</pre>
 *
 * <p>The terms in square brackets are for REML. With weights it is the likelihood of the groups'
 * weighted means at their effective sizes n, and of the weighted squares within groups. Fisher
 * scoring climbs it, and a step costs time in proportion to the groups.
 */
final class TwoFoldLikelihood {
  private static final int MOST_STEPS = 300;
  private static final int MOST_HALVINGS = 40;
  private static final double MOST_RATIO = 1e14;
  private static final double START = 0.1;

  /** A step that would lower the deviance by less than this is under 1e-7 standard errors. */
  private static final double NEGLIGIBLE = 1e-14;

  /** The variances at the maximum, and −2 log L. */
  record Maximum(Variances variances, double deviance) {}

  /** The ratios, with 1 for σe², and what follows from them. */
  private record Point(
      Variances ratios, Pooling[] poolings, CoefficientEquations equations, double deviance) {}

  private final GroupSums groups;
  private final GroupSums.Response response;
  private final boolean hasClusters;
  private final boolean isRestricted;
  private final double power;
  private final double freedom;

  /** Takes the power of λu by which the likelihood is multiplied, which is 0 unless adjusted. */
  TwoFoldLikelihood(
      GroupSums groups,
      GroupSums.Response response,
      boolean hasClusters,
      boolean isRestricted,
      double power) {
    this.groups = groups;
    this.response = response;
    this.hasClusters = hasClusters;
    this.isRestricted = isRestricted;
    this.power = power;
    freedom = groups.ofUnit.length - (isRestricted ? groups.basis.width() : 0);
  }

  Maximum maximum() {
    Point point = at(START, hasClusters ? START : 0);
    for (int count = 0; count < MOST_STEPS; count++) {
      Point next = next(point);
      if (next.ratios().equals(point.ratios())) {
        break;
      }
      point = next;
    }
    double units = point.equations().residualSquares / freedom;
    return new Maximum(
        new Variances(units * point.ratios().domains(), units * point.ratios().clusters(), units),
        point.deviance());
  }

  private Point at(double ofDomains, double ofClusters) {
    Variances ratios = new Variances(ofDomains, ofClusters, 1);
    Pooling[] poolings = new Pooling[groups.ofDomain.length];
    Arrays.setAll(poolings, d -> Pooling.byPrecision(groups, d, ratios));
    CoefficientEquations equations =
        new CoefficientEquations(groups, response, poolings, groups.withinScale);
    double deviance = freedom * (Math.log(2 * Math.PI * equations.residualSquares / freedom) + 1);
    for (double size : groups.sizes) {
      deviance += Math.log1p(size * ofClusters);
    }
    for (Pooling pooling : poolings) {
      deviance += Math.log1p(pooling.mass() * ofDomains);
    }
    if (isRestricted) {
      deviance += 2 * Cholesky.halfLogDeterminant(equations.factor, groups.basis.width());
    }
    deviance -= power > 0 ? 2 * power * Math.log(ofDomains) : 0;
    return new Point(ratios, poolings, equations, deviance);
  }

  /** Takes a step of Fisher scoring, halved until it does no harm; or none, at the top. */
  private Point next(Point point) {
    double[] ratios = {point.ratios().domains(), point.ratios().clusters()};
    VarianceInformation full = new VarianceInformation(groups, point.ratios());
    double[] score = ArrayMaths.plus(squares(point), -1, full.traces);
    double[] curvature = {
      2 * full.matrix[0], 2 * full.matrix[1], 2 * full.matrix[3], 2 * full.matrix[4]
    };
    // Profiling out σe² takes this from the information.
    ArrayMaths.addOuter(curvature, -1.0 / groups.ofUnit.length, full.traces);
    if (power > 0) {
      score[0] += 2 * power / ratios[0];
      curvature[0] += 2 * power / (ratios[0] * ratios[0]);
    }
    double[] step = step(ratios, score, curvature);
    double rounding = 1e-13 * (Math.abs(point.deviance()) + freedom);
    for (int count = 0;
        count < MOST_HALVINGS && ArrayMaths.dot(step, score) > NEGLIGIBLE;
        count++) {
      Point next =
          at(Math.min(MOST_RATIO, ratios[0] + step[0]), Math.min(MOST_RATIO, ratios[1] + step[1]));
      if (next.deviance() <= point.deviance() + rounding) {
        return next;
      }
      step = ArrayMaths.plus(step, -0.5, step);
    }
    return point;
  }

  /** Returns the step that maximises score'step − step' curvature step / 2, keeping ratios ≥ 0. */
  private double[] step(double[] ratios, double[] score, double[] curvature) {
    double[] withoutClusters = {
      Math.max(-ratios[0], (score[0] + curvature[1] * ratios[1]) / curvature[0]), -ratios[1]
    };
    if (!hasClusters) {
      return withoutClusters;
    }
    double[] free = SemiCholesky.ofProducts(curvature, 2).solve(score);
    if (free[0] >= -ratios[0] && free[1] >= -ratios[1]) {
      return free;
    }
    double[] withoutDomains = {
      -ratios[0], Math.max(-ratios[1], (score[1] + curvature[1] * ratios[0]) / curvature[3])
    };
    return gain(withoutDomains, score, curvature) > gain(withoutClusters, score, curvature)
        ? withoutDomains
        : withoutClusters;
  }

  private static double gain(double[] step, double[] score, double[] curvature) {
    return ArrayMaths.dot(score, step) - ArrayMaths.quadratic(curvature, step) / 2;
  }

  /** Returns the two scores' sums of squares. */
  private double[] squares(Point point) {
    double[] residuals = groups.residuals(response, point.equations().beta);
    double[] squares = new double[2];
    for (int d = 0; d < groups.ofDomain.length; d++) {
      Pooling pooling = point.poolings()[d];
      double gamma = pooling.shrinkage();
      double[] x = groups.combinedMeans(d, pooling.shares());
      double r = groups.combined(d, pooling.shares(), residuals);
      double a = pooling.mass() * (1 - gamma);
      squares[0] += a * a * square(point, r, x);
      for (int i = 0; hasClusters && i < pooling.shares().length; i++) {
        int group = groups.ofDomain[d][i];
        double tau = pooling.mass() * pooling.shares()[i];
        double[] rest = ArrayMaths.plus(groups.means[group], -gamma, x);
        squares[1] += tau * tau * square(point, residuals[group] - gamma * r, rest);
      }
    }
    return squares;
  }

  /** Returns r² / σe² + [x' Mxx⁻¹ x]. */
  private double square(Point point, double r, double[] x) {
    CoefficientEquations equations = point.equations();
    return r * r * freedom / equations.residualSquares
        + (isRestricted ? Cholesky.forward(equations.factor, x.length, x.clone()) : 0);
  }
}
