package org.saelab.estimators.algebra.batch;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Random variates, an array at a time: Marsaglia and Tsang's (2000) ziggurat, fed by Blackman and
 * Vigna's xoshiro256++. Commons RNG has both, but a call for each variate costs twice as much as
 * this loop, which keeps the generator's state in registers.
 */
public final class VariateBatches {
  private static final int LAYERS = 1024;

  /** Where the tail begins, and each layer's area: with these the last layer ends at x = 0. */
  private static final double TAIL = 4.038849846109505;

  private static final double AREA = 0.0012263246463530852;

  /** Each layer's half width. The lowest is widened to stand for the tail too. */
  private static final double[] WIDTHS = new double[LAYERS + 1];

  /** The unscaled density exp(−x²/2) at each width. */
  private static final double[] HEIGHTS = new double[LAYERS + 1];

  static {
    WIDTHS[1] = TAIL;
    HEIGHTS[1] = StrictMath.exp(-TAIL * TAIL / 2);
    WIDTHS[0] = AREA / HEIGHTS[1];
    for (int layer = 2; layer < LAYERS; layer++) {
      HEIGHTS[layer] = HEIGHTS[layer - 1] + AREA / WIDTHS[layer - 1];
      WIDTHS[layer] = Math.sqrt(-2 * StrictMath.log(HEIGHTS[layer]));
    }
    HEIGHTS[LAYERS] = 1;
  }

  private final UniformRandomProvider random;
  private final long[] state;

  /** The given generator seeds the fast one, and serves the rare draws outside a layer's core. */
  public VariateBatches(UniformRandomProvider random) {
    this.random = random;
    state =
        new long[] {random.nextLong(), random.nextLong(), random.nextLong(), random.nextLong() | 1};
  }

  public void fillNormal(double[] into) {
    for (int at = fillCores(into, 0); at < into.length; at = fillCores(into, at + 1)) {
      into[at] = finish(Double.doubleToRawLongBits(into[at]));
    }
  }

  /**
   * Fills until a point falls outside its layer's core, and returns that place. The point's bits,
   * halved twice so as to be no NaN, are left there.
   */
  private int fillCores(double[] into, int from) {
    long a = state[0];
    long b = state[1];
    long c = state[2];
    long d = state[3];
    int at = from;
    for (; at < into.length; at++) {
      long bits = Long.rotateLeft(a + d, 23) + a;
      long shifted = b << 17;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = Long.rotateLeft(d, 45);
      double x = abscissa(bits);
      if (Math.abs(x) >= WIDTHS[layer(bits) + 1]) {
        into[at] = Double.longBitsToDouble(bits >>> 2);
        break;
      }
      into[at] = x;
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
    return at;
  }

  /** Fills with uniform numbers strictly between 0 and 1. */
  public void fillUniform(double[] into) {
    long a = state[0];
    long b = state[1];
    long c = state[2];
    long d = state[3];
    for (int at = 0; at < into.length; at++) {
      long bits = Long.rotateLeft(a + d, 23) + a;
      long shifted = b << 17;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = Long.rotateLeft(d, 45);
      into[at] = Double.longBitsToDouble((bits >>> 12) | 0x3ff0000000000001L) - 1;
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
  }

  public void fillExponential(double[] into) {
    fillUniform(into);
    for (int at = 0; at < into.length; at++) {
      into[at] = -FastMaths.log(into[at]);
    }
  }

  private static int layer(long bits) {
    return (int) (bits >>> 2) & (LAYERS - 1);
  }

  private static double abscissa(long bits) {
    // The top 52 bits make a number in [2, 4).
    return (Double.longBitsToDouble((bits >>> 12) | 0x4000000000000000L) - 3) * WIDTHS[layer(bits)];
  }

  private double finish(long quarter) {
    for (long bits = quarter << 2; ; bits = random.nextLong()) {
      int layer = layer(bits);
      double x = abscissa(bits);
      if (Math.abs(x) < WIDTHS[layer + 1]) {
        return x;
      }
      if (layer == 0) {
        return Math.copySign(tail(), x);
      }
      if (HEIGHTS[layer] + random.nextDouble() * (HEIGHTS[layer + 1] - HEIGHTS[layer])
          < FastMaths.exp(-x * x / 2)) {
        return x;
      }
    }
  }

  /** Marsaglia (1964): an exponential proposal beyond the start of the tail. */
  private double tail() {
    while (true) {
      double excess = -StrictMath.log(1 - random.nextDouble()) / TAIL;
      if (-2 * StrictMath.log(1 - random.nextDouble()) > excess * excess) {
        return TAIL + excess;
      }
    }
  }
}
