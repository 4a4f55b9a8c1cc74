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
    this.sorted = new SortedDraws(chains * length);
    this.split = new SplitChains(2 * chains, half);
    this.places = IntStream.range(0, chains * length).map(i -> place(i, half)).toArray();
    this.scores = new double[strict ? 4 * chains * half : 0];
    this.order = new int[2 * chains * half];
    this.keys = new double[order.length];
  }

  /** Summarises draws that are given chain after chain. */
  public Marginal of(double[] draws) {
    float[] differences = new float[draws.length];
    for (int i = 0; i < draws.length; i++) {
      differences[i] = (float) (draws[i] - draws[0]);
    }
    return of(differences, draws[0]);
  }

  /** Summarises draws that are given chain after chain, as differences from an origin. */
  Marginal of(float[] draws, double origin) {
    double sum = 0;
    for (int i = 0; i < draws.length; i++) {
      sum += draws[i];
      if (places[i] >= 0) {
        split.values()[places[i]] = draws[i];
      }
    }
    double mean = sum / draws.length;
    if (!Double.isFinite(mean)) {
      throw new ArithmeticException(
          "a draw is not finite; the posterior is too wide on this scale");
    }
    double squares = 0;
    for (float draw : draws) {
      squares += (draw - mean) * (draw - mean);
    }
    double sd = Math.sqrt(squares / (draws.length - 1));
    double rhat = split.centre();
    double plain = split.effectiveSize();
    double bulk = plain;
    double tail = plain;
    sorted.sort(draws);
    if (strict) {
      rhat = normalise(Double.NEGATIVE_INFINITY);
      bulk = split.effectiveSize();
      rhat = Math.max(rhat, normalise(sorted.quantile(0.5)));
      tail = Math.min(tailSize(draws, 0.05), tailSize(draws, 0.95));
    }
    return new Marginal(
        origin + mean,
        sd,
        origin + sorted.quantile(0.025),
        origin + sorted.quantile(0.5),
        origin + sorted.quantile(0.975),
        sd / Math.sqrt(plain),
        bulk,
        tail,
        rhat);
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
}
