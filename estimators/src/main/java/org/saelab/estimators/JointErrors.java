package org.saelab.estimators;

import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Draws the errors of all of a fit's rows together: each estimate less its truth. They come from a
 * parametric bootstrap or a joint normal approximation, and need no matrix of all rows.
 *
 * <p>Only their shape and dependence count, as each row's errors are later scaled to the fit's own
 * sd. So they may be on the scale of the model, and may leave out the MSE's small terms.
 */
@FunctionalInterface
public interface JointErrors {
  /** Returns the draw of some number, from 0, with a value for each row. Any thread may call it. */
  double[] draw(int number, UniformRandomProvider random);

  /** Returns how many distinct draws there are, as when they are a bootstrap's replicates. */
  default int mostDraws() {
    return Integer.MAX_VALUE;
  }

  /** Returns errors that have been drawn already, each draw with a value for every row. */
  static JointErrors of(double[][] draws) {
    return of(draws.length, number -> draws[number]);
  }

  /** Returns so many errors that have been drawn already, and are given by their numbers. */
  static JointErrors of(int count, IntFunction<double[]> draws) {
    return new JointErrors() {
      @Override
      public double[] draw(int number, UniformRandomProvider random) {
        return draws.apply(number);
      }

      @Override
      public int mostDraws() {
        return count;
      }
    };
  }

  /** Returns independent normal errors. */
  static JointErrors independent(int rows) {
    return (number, random) ->
        ZigguratSampler.NormalizedGaussian.of(random).samples(rows).toArray();
  }
}
