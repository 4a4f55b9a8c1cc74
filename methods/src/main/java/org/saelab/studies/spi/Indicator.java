package org.saelab.studies.spi;

import java.util.List;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * What is estimated in each domain, as one weighted function. It gives the direct estimate from a
 * domain's sample, and the truth from its population with every weight 1.
 */
@FunctionalInterface
public interface Indicator {
  double of(double[] y, double[] weights);

  /** Returns the indicator under a study's parameters, if it depends on them. */
  default Indicator with(Parameters parameters) {
    return this;
  }

  /** Works out the indicator of many sets of values. */
  default double[] ofEach(List<double[]> values, List<double[]> weights) {
    return ArrayMaths.tabulate(values.size(), set -> of(values.get(set), weights.get(set)));
  }
}
