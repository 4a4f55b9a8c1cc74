package org.saelab.sampling;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;

/**
 * Chooses indices in proportion to weights: the first whose cumulative share reaches a uniform
 * number, found from a guide table (Chen and Asau 1974). It makes the choices of Commons RNG's
 * GuideTableDiscreteSampler, and can make many at once, so that their reads of memory overlap.
 */
final class WeightedChoice {
  private final double[] cumulative;

  /** For each g, the first index whose cumulative share has {@link #guide} g or more. */
  private final int[] guides;

  WeightedChoice(double[] weights) {
    cumulative = new double[weights.length];
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i];
      cumulative[i] = sum;
    }
    if (!(sum > 0 && sum < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException("the weights of a choice sum to " + sum);
    }
    guides = new int[weights.length + 1];
    int next = 0;
    for (int i = 0; i < weights.length; i++) {
      cumulative[i] /= sum;
      while (next <= guide(cumulative[i])) {
        guides[next++] = i;
      }
    }
  }

  DiscreteSampler with(UniformRandomProvider random) {
    return () -> {
      double uniform = random.nextDouble();
      return search(guides[guide(uniform)], uniform);
    };
  }

  /** Makes a choice for each of the first few uniform numbers. */
  void choose(double[] uniforms, int count, int[] into) {
    for (int j = 0; j < count; j++) {
      into[j] = guides[guide(uniforms[j])];
    }
    // Two steps by the sign bit, which needs no branch, end most searches.
    for (int step = 0; step < 2; step++) {
      for (int j = 0; j < count; j++) {
        into[j] += (int) (Double.doubleToRawLongBits(cumulative[into[j]] - uniforms[j]) >>> 63);
      }
    }
    for (int j = 0; j < count; j++) {
      into[j] = search(into[j], uniforms[j]);
    }
  }

  private int guide(double share) {
    return (int) (share * cumulative.length);
  }

  private int search(int from, double uniform) {
    int index = from;
    while (cumulative[index] < uniform) {
      index++;
    }
    return index;
  }
}
