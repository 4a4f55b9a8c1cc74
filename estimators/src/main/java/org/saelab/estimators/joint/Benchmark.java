package org.saelab.estimators.joint;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * Makes some rows θ meet a target T for Σ ω θ. Each becomes θ + λ k, cut to its range, for the one
 * λ that meets the target. Without a cut, λ = (T − Σ ω θ) / Σ ω k.
 *
 * <p>Each joint draw is moved to its own draw of the target, N(T, se²). A row's error is then the
 * target's, plus that of its place among the other rows. That holds for an outside target, and
 * nearly so for the survey's own total, whose error is almost uncorrelated with those places.
 *
 * @param name says in words which target this is
 * @param se the target's standard error
 */
public record Benchmark(String name, WeightedSum sum, double target, double se, Range range) {
  private static final int MOST_PASSES = 200;

  /** What k is: θ itself, 1, or θ's MSE. */
  public enum Kind {
    RATIO,
    DIFFERENCE,
    MSE
  }

  public Benchmark in(Range other) {
    return new Benchmark(name, sum, target, se, other);
  }

  /** Returns draws of the target, whose mean is the target and whose sd is its se. */
  public double[] drawTargets(int count, UniformRandomProvider random) {
    double[] normals = ZigguratSampler.NormalizedGaussian.of(random).samples(count).toArray();
    double mean = StatUtils.mean(normals);
    double scale = count > 1 ? se / JointDraws.rootMeanSquare(normals, mean) : 0;
    return Arrays.stream(normals).map(z -> target + scale * (z - mean)).toArray();
  }

  /**
   * Returns what gives a row's benchmarked draws. An estimate is one draw. A draw whose target is
   * out of reach ends at the bounds.
   *
   * @param pulls each row's k in each draw, all of one sign; 0 for a row that must not move
   */
  public IntFunction<double[]> move(
      IntFunction<double[]> draws, IntFunction<double[]> pulls, double[] targets) {
    double[] steps = new double[targets.length];
    // The first pass cuts nothing. Each later one shares what the cuts left among the free rows.
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      Range cutTo = pass == 0 ? Range.ANY : range;
      double[] gaps = targets.clone();
      double[] slopes = new double[steps.length];
      double[] sizes = new double[steps.length];
      for (int i = 0; i < sum.rows().length; i++) {
        double weight = sum.weights()[i];
        double[] own = draws.apply(sum.rows()[i]);
        double[] pull = pulls.apply(sum.rows()[i]);
        for (int s = 0; weight != 0 && s < steps.length; s++) {
          double moved = own[s] + steps[s] * pull[s];
          gaps[s] -= weight * cutTo.cut(moved);
          slopes[s] += cutTo.holds(moved) ? weight * pull[s] : 0;
          sizes[s] += Math.abs(weight * moved);
        }
      }
      boolean isMet = true;
      for (int s = 0; s < steps.length; s++) {
        if (slopes[s] != 0 && Math.abs(gaps[s]) > 1e-13 * sizes[s]) {
          steps[s] += gaps[s] / slopes[s];
          isMet = false;
        }
      }
      if ((isMet && pass > 0) || range.equals(Range.ANY)) {
        break;
      }
    }
    return row -> {
      double[] own = draws.apply(row);
      double[] pull = pulls.apply(row);
      return ArrayMaths.tabulate(steps.length, s -> range.cut(own[s] + steps[s] * pull[s]));
    };
  }
}
