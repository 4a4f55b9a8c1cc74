package org.saelab.estimators.area;

import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * A fitted model as a jackknife needs it.
 *
 * @param whole the prediction at the parameters that all areas give
 * @param count the number m of sampled areas
 * @param without gives, for j from 0 up to m, the prediction at the parameters that are estimated
 *     without the j-th sampled area. It still uses every direct estimate, that area's too. Any
 *     thread may call it.
 */
public record Deletions(Prediction whole, int count, IntFunction<Prediction> without) {
  /**
   * Every row's best predictor at some parameters.
   *
   * @param conditionalVariances its MSE if those parameters were true: the term g1
   */
  public record Prediction(double[] values, double[] conditionalVariances) {}

  /** Returns the deletions for a function of θ. */
  public Deletions map(UnaryOperator<Prediction> transform) {
    return new Deletions(transform.apply(whole), count, j -> transform.apply(without.apply(j)));
  }
}
