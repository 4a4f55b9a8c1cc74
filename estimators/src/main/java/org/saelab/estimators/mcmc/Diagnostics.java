package org.saelab.estimators.mcmc;

import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * Summarises one quantity's draws at a time, with rank-normalised split R-hat and bulk and tail ESS
 * as in Vehtari et al. (2021) and R's posterior package. A constant has R-hat 1 and a full ESS.
 */
public final class Diagnostics {
  private final int length;
  private final boolean strict;
  private final SortedDraws sorted;
  private final DrawQuantiles quantiles;
  private final SplitChains split;

  /** Each draw's place among the half-chains, or -1 for the middle draw of an odd chain. */
  private final int[] places;

  /** The normal score of each whole and half rank, by twice the rank counted from 0. */
  private final double[] scores;

  private final int[] order;
  private final double[] keys;

  /** Prepares for chains of a length. Unless strict, R-hat and ESS are those of the raw draws. */
  public Diagnostics(int chains, int length, boolean strict) {
    int half = length / 2;
    this.length = length;
    this.strict = strict;
    this.sorted = new SortedDraws(strict ? chains * length : 0);
    this.quantiles = new DrawQuantiles(chains * length);
    this.split = new SplitChains(2 * chains, half);
    this.places =
        IntStream.range(0, strict ? chains * length : 0).map(i -> place(i, half)).toArray();
    this.scores = new double[strict ? 4 * chains * half : 0];
    this.order = new int[strict ? 2 * chains * half : 0];
    this.keys = new double[order.length];
  }

  /** Summarises draws that are given chain after chain. */
  public Marginal of(double[] draws) {
    float[] differences = new float[draws.length];
    for (int i = 0; i < draws.length; i++) {
      differences[i] = (float) (draws[i] - draws[0]);
    }
    return withQuantiles(withoutQuantiles(differences, draws[0]), differences, draws[0]);
  }

  /**
   * Summarises draws that are given chain after chain, as differences from an origin. The quantiles
   * are NaN, as the convergence rule does not need them.
   */
  Marginal withoutQuantiles(float[] draws, double origin) {
    double middles = splitInHalves(draws);
    double rhat = split.centre();
    double mean = (split.mean() * split.values().length + middles) / draws.length;
    if (!Double.isFinite(mean)) {
      throw new ArithmeticException(
          "a draw is not finite; the posterior is too wide on this scale");
    }
    double sd = Math.sqrt(squaresAbout(mean, draws) / (draws.length - 1));
    double plain = split.effectiveSize();
    double bulk = plain;
    double tail = plain;
    if (strict) {
      sorted.sort(draws);
      rhat = normalise(Double.NEGATIVE_INFINITY);
      bulk = split.effectiveSize();
      rhat = Math.max(rhat, normalise(sorted.quantile(0.5)));
      tail = Math.min(tailSize(draws, 0.05), tailSize(draws, 0.95));
    }
    double none = Double.NaN;
    return new Marginal(
        origin + mean, sd, none, none, none, sd / Math.sqrt(plain), bulk, tail, rhat);
  }

  /** Completes a summary of the same draws. */
  Marginal withQuantiles(Marginal summary, float[] draws, double origin) {
    double[] points = quantiles.of(draws, summary.mean() - origin, summary.sd(), 0.025, 0.5, 0.975);
    return new Marginal(
        summary.mean(),
        summary.sd(),
        origin + points[0],
        origin + points[1],
        origin + points[2],
        summary.mcse(),
        summary.essBulk(),
        summary.essTail(),
        summary.rhat());
  }

  private int place(int draw, int half) {
    int within = draw % length;
    int start = draw / length * 2 * half;
    return within < half
        ? start + within
        : within < length - half ? -1 : start + within - length + 2 * half;
  }

  /**
   * Replaces the draws by the normal scores of their distances from a centre, and returns R-hat.
   */
  private double normalise(double centre) {
    int up = 0;
    while (up < places.length && sorted.value(up) < centre) {
      up++;
    }
    int down = up - 1;
    int count = 0;
    while (down >= 0 || up < places.length) {
      boolean upward =
          down < 0
              || (up < places.length && sorted.value(up) - centre < centre - sorted.value(down));
      int rank = upward ? up++ : down--;
      if (places[sorted.position(rank)] >= 0) {
        order[count] = places[sorted.position(rank)];
        keys[count++] =
            Double.isInfinite(centre) ? sorted.value(rank) : Math.abs(sorted.value(rank) - centre);
      }
    }
    int first = 0;
    while (first < count) {
      int last = first;
      while (last + 1 < count && keys[last + 1] == keys[first]) {
        last++;
      }
      double score = score(first + last);
      while (first <= last) {
        split.values()[order[first++]] = score;
      }
    }
    return split.centre();
  }

  /** Blom's score Φ⁻¹((r − 3/8) / (S + 1/4)), worked out when first needed. */
  private double score(int twiceRank) {
    if (scores[twiceRank] == 0) {
      scores[twiceRank] =
          -Math.sqrt(2) * InverseErfc.value(2 * (twiceRank / 2.0 + 0.625) / (order.length + 0.25));
    }
    return scores[twiceRank];
  }

  private double tailSize(float[] draws, double probability) {
    double quantile = sorted.quantile(probability);
    for (int i = 0; i < draws.length; i++) {
      if (places[i] >= 0) {
        split.values()[places[i]] = draws[i] <= quantile ? 1 : 0;
      }
    }
    split.centre();
    return split.effectiveSize();
  }

  /** Copies the draws into the halves of their chains, and returns the sum of those left out. */
  private double splitInHalves(float[] draws) {
    double[] halves = split.values();
    int half = length / 2;
    double middles = 0;
    for (int chain = 0; chain < draws.length / length; chain++) {
      int from = chain * length;
      int to = 2 * chain * half;
      for (int i = 0; i < half; i++) {
        halves[to + i] = draws[from + i];
        halves[to + half + i] = draws[from + length - half + i];
      }
      middles += length % 2 == 1 ? draws[from + half] : 0;
    }
    return middles;
  }

  /** The centred halves hold all but the middle draw of a chain of odd length. */
  private double squaresAbout(double mean, float[] draws) {
    double squares = split.squaresAbout(mean);
    for (int middle = length / 2; length % 2 == 1 && middle < draws.length; middle += length) {
      squares += Math.pow(draws[middle] - mean, 2);
    }
    return squares;
  }
}
