package org.saelab.sampling.replicate;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.saelab.population.InputException;

/**
 * Replicate weights, whose variance estimate is Σ_r scale_r (θ̂_r − θ̂)².
 *
 * @param weights the full weights of each replicate, by unit
 */
public record ReplicateWeights(
    int count, IntFunction<double[]> weights, IntToDoubleFunction scale) {
  /** The most replicates that are built from a design. */
  public static final int MOST = 20_000;

  /** Returns the scale of BRR with Fay's factor k, which is 0 for plain half-samples. */
  public static double fayScale(int count, double k) {
    return 1 / (count * (1 - k) * (1 - k));
  }

  /**
   * Builds balanced half-samples. A stratum's PSUs are paired in order, and an odd one joins the
   * last pair. Each pair takes a column of the matrix other than the constant one; past the wanted
   * number of replicates they share columns, which leaves the variance unbiased but less steady.
   *
   * @param mostReplicates the replicates at which columns start to be shared
   */
  public static ReplicateWeights balanced(
      Clusters clusters, double[] weights, double fay, int mostReplicates) {
    int[] pairs = new int[clusters.count()];
    double[] loadings = new double[pairs.length];
    int pair = -1;
    for (int h = 0; h < clusters.strata(); h++) {
      int[] members = clusters.members(h);
      for (int i = 0; i < members.length && members.length > 1; i++) {
        boolean lastOfThree = members.length % 2 == 1 && i == members.length - 1;
        pair += i % 2 == 0 && !lastOfThree ? 1 : 0;
        pairs[members[i]] = pair;
        loadings[members[i]] = loading(i, members.length) * Math.sqrt(clusters.unsampledShare(h));
      }
    }
    Hadamard matrix = Hadamard.ofOrderAtLeast(Math.min(mostReplicates, pair + 2));
    return new ReplicateWeights(
        matrix.order(),
        r -> {
          double[] signs =
              IntStream.range(1, matrix.order())
                  .mapToDouble(column -> matrix.sign(r, column))
                  .toArray();
          double[] own = new double[weights.length];
          for (int unit = 0; unit < own.length; unit++) {
            int psu = clusters.of(unit);
            double sign = signs[pairs[psu] % signs.length];
            own[unit] = weights[unit] * (1 + (1 - fay) * sign * loadings[psu]);
          }
          return own;
        },
        r -> fayScale(matrix.order(), fay));
  }

  /**
   * The i-th of n PSUs' share in its half-sample contrast: ±1 in a pair, and √2 against two of
   * −1/√2.
   */
  public static double loading(int i, int n) {
    if (n % 2 == 1 && i >= n - 3) {
      return i == n - 1 ? Math.sqrt(2) : -Math.sqrt(0.5);
    }
    return i % 2 == 0 ? 1 : -1;
  }

  /** Builds the stratified jackknife, which leaves out one PSU at a time. */
  public static ReplicateWeights jackknife(Clusters clusters, double[] weights) {
    int[] dropped =
        IntStream.range(0, clusters.count())
            .filter(psu -> clusters.members(clusters.stratum(psu)).length > 1)
            .toArray();
    if (dropped.length > MOST) {
      throw new InputException(
          "a jackknife of "
              + dropped.length
              + " PSUs is past the limit of "
              + MOST
              + "; use linearisation.");
    }
    IntToDoubleFunction kept = r -> 1 - 1.0 / clusters.members(clusters.stratum(dropped[r])).length;
    return new ReplicateWeights(
        dropped.length,
        r -> {
          double[] own = new double[weights.length];
          double raised = 1 / kept.applyAsDouble(r);
          int stratum = clusters.stratum(dropped[r]);
          for (int unit = 0; unit < own.length; unit++) {
            int psu = clusters.of(unit);
            double factor = clusters.stratum(psu) == stratum ? raised : 1;
            own[unit] = weights[unit] * (psu == dropped[r] ? 0 : factor);
          }
          return own;
        },
        r -> kept.applyAsDouble(r) * clusters.unsampledShare(clusters.stratum(dropped[r])));
  }
}
