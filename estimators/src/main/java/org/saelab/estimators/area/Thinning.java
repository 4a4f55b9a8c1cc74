package org.saelab.estimators.area;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.stat.StatUtils;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * Data thinning (Neufeld, Dharamshi, Gao and Witten 2024) splits y ~ N(θ, ψ) into two independent
 * estimates. With z ~ N(0, 1):
 *
 * <pre>
 * a = y + z √(ψ (1 − ε) / ε), of variance ψ / ε      b = y − z √(ψ ε / (1 − ε)), of variance ψ / (1 − ε)
 * </pre>
 *
 * <p>For an estimate e made from a alone, (e − b)² − ψ / (1 − ε) is unbiased for (e − θ)².
 *
 * @param estimates NaN for a row that is not split
 * @param share ε, the share of the information that the methods get
 */
public record Thinning(double[] estimates, double[] variances, double share) {
  /**
   * One split.
   *
   * @param noise what is taken off (e − b)². It is (b − y)² + ψ, whose mean is ψ / (1 − ε), and
   *     which also cancels the largest part of the split's own randomness.
   */
  public record Split(double[] training, double[] test, double[] noise) {}

  /**
   * What one method's errors came to.
   *
   * @param sums each domain's estimated squared errors, summed over its rows and the splits
   * @param counts the numbers of those
   * @param examples every row's estimate in each of the first splits, by the split's number
   */
  public record Errors(double[] sums, double[] counts, Map<Integer, double[]> examples) {}

  public Split split(DoubleSupplier normal) {
    Split split = new Split(estimates.clone(), estimates.clone(), new double[estimates.length]);
    for (int row = 0; row < estimates.length; row++) {
      double step = normal.getAsDouble() * Math.sqrt(variances[row] * share / (1 - share));
      split.training()[row] += step * (1 - share) / share;
      split.test()[row] -= step;
      split.noise()[row] = step * step + variances[row];
    }
    return split;
  }

  /**
   * Returns the standard error of one method's MSE less a multiple of another's, over data sets as
   * well as splits. It has two parts.
   *
   * <p>The first takes the domains as independent. That misses what they share, such as a
   * coefficient that happens to be near 0 in this data set, and makes two models look alike for
   * certain. The splits shake such parameters as new data would, so the second part is 4 Σ ψ Var(e₁
   * − e₂) over splits: the variance that b's own error then gives to the difference.
   */
  public double standardError(Errors first, double factor, Errors second) {
    double[] differences = new double[first.sums().length];
    double[] weights = new double[differences.length];
    for (int d = 0; d < weights.length; d++) {
      if (first.counts()[d] > 0 && second.counts()[d] > 0) {
        weights[d] = first.counts()[d];
        differences[d] =
            first.sums()[d] / first.counts()[d] - factor * second.sums()[d] / second.counts()[d];
      }
    }
    double total = Arrays.stream(weights).sum();
    double mean = ArrayMaths.dot(weights, differences) / total;
    double domains = (double) Arrays.stream(weights).filter(weight -> weight > 0).count();
    double between = 0;
    for (int d = 0; d < weights.length; d++) {
      between += Math.pow(weights[d] * (differences[d] - mean) / total, 2);
    }
    return Math.sqrt(between * domains / (domains - 1) + sharedVariance(first, factor, second));
  }

  private double sharedVariance(Errors first, double factor, Errors second) {
    List<double[]> gaps = new ArrayList<>();
    for (Map.Entry<Integer, double[]> own : first.examples().entrySet()) {
      double[] other = second.examples().get(own.getKey());
      if (other != null) {
        gaps.add(ArrayMaths.plus(own.getValue(), -factor, other));
      }
    }
    double sum = 0;
    double rows = 0;
    for (int row = 0; row < estimates.length && gaps.size() > 1; row++) {
      double[] own = new double[gaps.size()];
      for (int split = 0; split < own.length; split++) {
        own[split] = gaps.get(split)[row];
      }
      double part = variances[row] * StatUtils.variance(own);
      if (!Double.isNaN(part + estimates[row])) {
        sum += part;
        rows++;
      }
    }
    return 4 * sum / (rows * rows);
  }
}
