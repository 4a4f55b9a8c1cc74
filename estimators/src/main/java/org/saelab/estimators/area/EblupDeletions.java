package org.saelab.estimators.area;

import java.util.Arrays;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.estimators.algebra.Scaling;

/**
 * The EBLUPs at the parameters of {@link DeletedFits}. If a deletion moves A by Δ and β by d, then
 * exactly
 *
 * <pre>θ̂(−j) − θ̂ = B (x'd + w r Δ) / (1 + w Δ)      g1(−j) − g1 = B² Δ / (1 + w Δ)</pre>
 *
 * <p>Among many areas nearly every w Δ is small, and the geometric series in it parts the rows from
 * the deletions. So the jackknife's sums need not visit every pair of them.
 */
final class EblupDeletions {
  /** The series is used where every |w Δ| is below this. Its remainder is then under 1e-14. */
  private static final double SMALL = 0.05;

  private static final int TERMS = 12;

  private final AreaData data;
  private final DesignMatrix x;
  private final Scaling scaling;
  private final WeightedFit whole;
  private final DeletedFits deleted;

  /** Takes the standardised data, and their fit. */
  EblupDeletions(AreaData data, Scaling scaling, WeightedFit whole, Eblup.Method method) {
    this.data = data;
    this.scaling = scaling;
    this.whole = whole;
    x = data.covariates();
    deleted = new DeletedFits(data, data.sampled(), method);
  }

  Deletions deletions() {
    return new Deletions(
        predict(whole.variance, whole.beta),
        deleted.variances.length,
        j -> predict(deleted.variances[j], deleted.coefficients[j]),
        sumOfSmallChanges());
  }

  private Deletions.Prediction predict(double variance, double[] beta) {
    return Eblup.predict(data, scaling, variance, beta);
  }

  private Deletions.Sums sumOfSmallChanges() {
    double greatestWeight =
        Arrays.stream(data.sampled()).mapToDouble(whole::weight).max().orElse(0);
    int width = x.width();
    boolean[] isSummed = new boolean[deleted.variances.length];
    // With s = −Δ times the greatest weight, these are Σ Δ s^k and Σ s^k (d, Δ)(d, Δ)'.
    double[] firsts = new double[TERMS];
    double[][] seconds = new double[TERMS][(width + 1) * (width + 1)];
    for (int j = 0; j < isSummed.length; j++) {
      double[] move =
          Arrays.copyOf(ArrayMaths.plus(deleted.coefficients[j], -1, whole.beta), width + 1);
      move[width] = deleted.variances[j] - whole.variance;
      double s = -move[width] * greatestWeight;
      isSummed[j] = Math.abs(s) < SMALL;
      double power = 1;
      for (int k = 0; isSummed[j] && k < TERMS; k++) {
        firsts[k] += move[width] * power;
        ArrayMaths.addOuter(seconds[k], power, move);
        power *= s;
      }
    }
    double[] changes = new double[data.rows()];
    double[] squares = new double[data.rows()];
    for (int row = 0; row < changes.length; row++) {
      boolean isSampled = !Double.isNaN(data.estimates()[row]);
      double weight = isSampled ? whole.weight(row) : 0;
      double[] gradient = Arrays.copyOf(x.row(row), width + 1);
      gradient[width] = isSampled ? weight * whole.residual(row) : 0;
      double factor = Math.pow(scaling.unit() * whole.shrinkage(row), 2);
      for (int k = 0; k < TERMS; k++) {
        changes[row] += factor * firsts[k];
        squares[row] += factor * (k + 1) * ArrayMaths.quadratic(seconds[k], gradient);
        factor *= weight / greatestWeight;
      }
    }
    return new Deletions.Sums(j -> isSummed[j], changes, squares);
  }
}
