package org.saelab.estimators.area;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.saelab.estimators.algebra.DesignMatrix;
import org.saelab.population.InputException;

/**
 * A fitted model as a jackknife needs it.
 *
 * @param whole the prediction at the parameters that all areas give
 * @param count the number m of sampled areas
 * @param without gives, for j from 0 up to m, the prediction at the parameters that are estimated
 *     without the j-th sampled area. It still uses every direct estimate, that area's too. Any
 *     thread may call it.
 * @param summed the deletions that the model has summed already, in a faster way of its own
 */
public record Deletions(Prediction whole, int count, IntFunction<Prediction> without, Sums summed) {
  /**
   * Every row's best predictor at some parameters.
   *
   * @param conditionalVariances its MSE if those parameters were true: the term g1
   */
  public record Prediction(double[] values, double[] conditionalVariances) {}

  /**
   * Each row's sums over some of the deletions.
   *
   * @param includes tells which j those are
   * @param changes Σ (g1(−j) − g1)
   * @param squares Σ (θ̂(−j) − θ̂)²
   */
  public record Sums(IntPredicate includes, double[] changes, double[] squares) {
    static Sums none(int rows) {
      return new Sums(j -> false, new double[rows], new double[rows]);
    }
  }

  /** Takes deletions of which none has been summed. */
  public Deletions(Prediction whole, int count, IntFunction<Prediction> without) {
    this(whole, count, without, Sums.none(whole.values().length));
  }

  /** Refuses a deletion after which the remaining rows do not determine the coefficients. */
  public static void requireEstimable(DesignMatrix covariates, int[] remaining) {
    if (remaining.length <= covariates.width()) {
      throw new InputException(
          "too few usable rows for the jackknife: without one domain, %s are left for %s coefficients."
              .formatted(remaining.length, covariates.width()));
    }
    int redundant = covariates.select(remaining).firstRedundant();
    if (redundant >= 0) {
      throw new InputException(
          "the jackknife leaves out each domain in turn, and the coefficient of '%s' rests on a single one. Leave that covariate out, or use another mse."
              .formatted(covariates.names().get(redundant)));
    }
  }

  /** Returns the deletions for a function of θ. */
  public Deletions map(UnaryOperator<Prediction> transform) {
    return new Deletions(transform.apply(whole), count, j -> transform.apply(without.apply(j)));
  }
}
