package org.saelab.estimators.mcmc;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.estimators.linear.Cholesky;

/**
 * One chain's random variates. Nothing here allocates, although parameters change at every call.
 */
public final class Variates {
  private final UniformRandomProvider random;
  private final ZigguratSampler.NormalizedGaussian normal;
  private final ZigguratSampler.Exponential exponential;

  public Variates(UniformRandomProvider random) {
    this.random = random;
    this.normal = ZigguratSampler.NormalizedGaussian.of(random);
    this.exponential = ZigguratSampler.Exponential.of(random);
  }

  public double normal() {
    return normal.sample();
  }

  public void normals(double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = normal.sample();
    }
  }

  public double exponential() {
    return exponential.sample();
  }

  public double uniform() {
    return random.nextDouble();
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  /** The Metropolis rule. A ratio that is NaN is refused. */
  public boolean accepts(double logRatio) {
    return -exponential.sample() < logRatio;
  }

  /**
   * A symmetric step of about unit size that is never small: the box kernel of Yang and Rodríguez
   * (2013), which mixes half again as fast as a normal step.
   */
  public double step() {
    double u = random.nextLong() * 0x1p-63;
    return 0.93 * u + Math.copySign(0.5, u);
  }

  /** A gamma variate of rate 1, by Marsaglia and Tsang (2000). */
  public double gamma(double shape) {
    if (shape < 1) {
      return gamma(shape + 1) * Math.exp(-exponential() / shape);
    }
    double d = shape - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    while (true) {
      double x = normal();
      double root = 1 + c * x;
      double v = root * root * root;
      double e = exponential();
      // The rule is e > −x²/2 − d (1 − v + log v), whose right side is below x⁴ / (108 d min(root,
      // 1)).
      if (root > 0
          && (108 * d * e * Math.min(root, 1) > x * x * x * x
              || -e < 0.5 * x * x + d * (1 - v + Math.log(v)))) {
        return d * v;
      }
    }
  }

  public double student(double degrees) {
    return normal() / Math.sqrt(2 * gamma(degrees / 2) / degrees);
  }

  /** A standard normal restricted to an interval, by the rejection methods of Robert (1995). */
  public double normalBetween(double low, double high) {
    if (high < 0 && low < high) {
      return -normalBetween(-high, -low);
    }
    if (!(low < high)) {
      return low;
    }
    double nearest = Math.max(low, 0);
    boolean narrow = (high - low) * Math.max(nearest, 1) < 1.5;
    while (true) {
      double x;
      double logChance = 0;
      if (narrow) {
        x = low + (high - low) * uniform();
        logChance = 0.5 * (nearest * nearest - x * x);
      } else if (low > 0.5) {
        x = low + exponential() / low;
        logChance = -0.5 * (x - low) * (x - low);
      } else {
        x = normal();
      }
      if (x >= low && x <= high && (logChance == 0 || accepts(logChance))) {
        return x;
      }
    }
  }

  /** Replaces b by a draw from N(A⁻¹ b, A⁻¹), and A by its Cholesky factor. */
  public void gaussian(double[] precision, int n, double[] linear) {
    Cholesky.require(precision, n);
    Cholesky.forward(precision, n, linear);
    for (int i = 0; i < n; i++) {
      linear[i] += normal();
    }
    Cholesky.backward(precision, n, linear);
  }

  /**
   * Updates a standard deviation with a half-t3 prior, given the sum of squares of some normal
   * terms, through the inverse-gamma mixture of Wand et al. (2011).
   */
  public double halfStudentSd(double current, double scale, int count, double squares) {
    double mixing = gamma(2) / (3 / (current * current) + 1 / (scale * scale));
    return Math.sqrt((3 * mixing + squares / 2) / gamma((count + 3) / 2.0));
  }
}
