package org.saelab.estimators.mcmc;

import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.estimators.algebra.Cholesky;
import org.saelab.estimators.algebra.batch.VariateBatches;

/**
 * One chain's random variates. Nothing here allocates, although parameters change at every call.
 */
public final class Variates {
  private static final int BATCH = 256;

  private final UniformRandomProvider random;
  private final Consumer<double[]> normalSource;
  private final Consumer<double[]> exponentialSource;
  private final Consumer<double[]> uniformSource;
  private final boolean isBatched;

  // Each batch, and how many of its variates are still unused.
  private final double[] normals;
  private final double[] exponentials;
  private final double[] uniforms;
  private int normalsLeft;
  private int exponentialsLeft;
  private int uniformsLeft;

  /** Takes each variate from the generator when it is asked for. */
  public Variates(UniformRandomProvider random) {
    this(random, false);
  }

  private Variates(UniformRandomProvider random, boolean isBatched) {
    this.random = random;
    this.isBatched = isBatched;
    normals = new double[isBatched ? BATCH : 1];
    exponentials = new double[normals.length];
    uniforms = new double[normals.length];
    if (isBatched) {
      VariateBatches batches = new VariateBatches(random);
      normalSource = batches::fillNormal;
      exponentialSource = batches::fillExponential;
      uniformSource = batches::fillUniform;
    } else {
      normalSource = oneByOne(ZigguratSampler.NormalizedGaussian.of(random)::sample);
      exponentialSource = oneByOne(ZigguratSampler.Exponential.of(random)::sample);
      uniformSource = oneByOne(random::nextDouble);
    }
  }

  /**
   * Returns variates that are made ahead in batches, which is faster for a chain that uses
   * millions.
   */
  static Variates batched(UniformRandomProvider random) {
    return new Variates(random, true);
  }

  private static Consumer<double[]> oneByOne(DoubleSupplier sampler) {
    return into -> {
      for (int i = 0; i < into.length; i++) {
        into[i] = sampler.getAsDouble();
      }
    };
  }

  public double normal() {
    if (normalsLeft == 0) {
      normalsLeft = refill(normalSource, normals);
    }
    return normals[--normalsLeft];
  }

  public void normals(double[] into) {
    normalSource.accept(into);
  }

  public double exponential() {
    if (exponentialsLeft == 0) {
      exponentialsLeft = refill(exponentialSource, exponentials);
    }
    return exponentials[--exponentialsLeft];
  }

  public double uniform() {
    if (uniformsLeft == 0) {
      uniformsLeft = refill(uniformSource, uniforms);
    }
    return uniforms[--uniformsLeft];
  }

  public void uniforms(double[] into) {
    uniformSource.accept(into);
  }

  private static int refill(Consumer<double[]> source, double[] batch) {
    source.accept(batch);
    return batch.length;
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  /** The Metropolis rule. A ratio that is NaN is refused. */
  public boolean accepts(double logRatio) {
    return -exponential() < logRatio;
  }

  /**
   * A symmetric step of about unit size that is never small: the box kernel of Yang and Rodríguez
   * (2013), which mixes half again as fast as a normal step.
   */
  public double step() {
    double u = isBatched ? 2 * uniform() - 1 : random.nextLong() * 0x1p-63;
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
