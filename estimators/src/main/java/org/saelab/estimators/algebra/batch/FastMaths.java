package org.saelab.estimators.algebra.batch;

import org.apache.commons.numbers.gamma.Erfc;

/**
 * Functions for inner loops, from tables and polynomials. They give the same bits on every machine.
 */
public final class FastMaths {
  private static final int EXP_BITS = 9;
  private static final int EXP_STEPS = 1 << EXP_BITS;
  private static final double STEPS_PER_LOG = EXP_STEPS / StrictMath.log(2);

  /** Adding this leaves a double's nearest whole number in its lowest bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final long[] POWERS_OF_TWO = new long[EXP_STEPS];

  static {
    for (int i = 0; i < EXP_STEPS; i++) {
      POWERS_OF_TWO[i] = Double.doubleToRawLongBits(StrictMath.pow(2, (double) i / EXP_STEPS));
    }
  }

  private static final int LOG_BITS = 8;
  private static final int LOG_SHIFT = 52 - LOG_BITS;
  private static final double LOG_TWO = StrictMath.log(2);

  /** The bits of about √½, less half a step, so that 1 is the centre of its step. */
  private static final long LOG_START = 0x3fe6a00000000000L - (1L << (LOG_SHIFT - 1));

  /** For the centre c of each step: 1 / c, and then log c. */
  private static final double[] LOG_CENTRES = new double[2 << LOG_BITS];

  static {
    for (int i = 0; i < 1 << LOG_BITS; i++) {
      LOG_CENTRES[2 * i] =
          1 / Double.longBitsToDouble(LOG_START + ((2L * i + 1) << (LOG_SHIFT - 1)));
      LOG_CENTRES[2 * i + 1] = -StrictMath.log(LOG_CENTRES[2 * i]);
    }
  }

  private FastMaths() {}

  /** Returns log x to 14 digits, as k log 2 + log c + log(1 + r) with |r| below 0.002. */
  public static double log(double x) {
    long bits = Double.doubleToRawLongBits(x);
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return StrictMath.log(x);
    }
    long fromStart = bits - LOG_START;
    int at = (int) (fromStart >>> (LOG_SHIFT - 1)) & ((2 << LOG_BITS) - 2);
    double r = Double.longBitsToDouble(bits - (fromStart & (0xfffL << 52))) * LOG_CENTRES[at] - 1;
    double square = r * r;
    return (double) (fromStart >> 52) * LOG_TWO
        + LOG_CENTRES[at + 1]
        + r
        + square * (r * (1.0 / 3) - 0.5 + square * (r * 0.2 - 0.25));
  }

  /** Returns e^x to 13 digits or more, as 2^(k / 512) e^r with |r| below 0.0007. */
  public static double exp(double x) {
    if (!(Math.abs(x) < 700)) {
      return StrictMath.exp(x);
    }
    double rounded = x * STEPS_PER_LOG + ROUNDER;
    int k = (int) Double.doubleToRawLongBits(rounded);
    double r = x - (rounded - ROUNDER) * (1 / STEPS_PER_LOG);
    double power =
        Double.longBitsToDouble(
            POWERS_OF_TWO[k & (EXP_STEPS - 1)] + ((long) (k >> EXP_BITS) << 52));
    double square = r * r;
    return power + power * (r + square * (0.5 + r * (1.0 / 6) + square * (1.0 / 24)));
  }

  /** Returns Φ(x), with all its digits in the lower tail too. */
  public static double normalShare(double x) {
    return Erfc.value(-x / Math.sqrt(2)) / 2;
  }

  public static double normalDensity(double x) {
    return exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
  }

  /** Returns Φ(x) to within 1e-9, by cubic Hermite interpolation. */
  public static double tabledNormalShare(double x) {
    double position = (x + NormalTable.REACH) * NormalTable.STEPS;
    if (!(position > 0 && position < NormalTable.CELLS)) {
      return x > 0 ? 1 : 0;
    }
    int cell = (int) position;
    double part = position - cell;
    double[] cubics = NormalTable.CUBICS;
    return cubics[4 * cell]
        + part
            * (cubics[4 * cell + 1] + part * (cubics[4 * cell + 2] + part * cubics[4 * cell + 3]));
  }

  /** It is made only when it is first used. */
  private static final class NormalTable {
    static final int REACH = 8;
    static final int STEPS = 40;
    static final int CELLS = 2 * REACH * STEPS;
    static final double[] CUBICS = new double[4 * CELLS];

    static {
      for (int cell = 0; cell < CELLS; cell++) {
        double left = (double) cell / STEPS - REACH;
        double right = left + 1.0 / STEPS;
        double rise = normalShare(right) - normalShare(left);
        double leftSlope = normalDensity(left) / STEPS;
        double rightSlope = normalDensity(right) / STEPS;
        CUBICS[4 * cell] = normalShare(left);
        CUBICS[4 * cell + 1] = leftSlope;
        CUBICS[4 * cell + 2] = 3 * rise - 2 * leftSlope - rightSlope;
        CUBICS[4 * cell + 3] = leftSlope + rightSlope - 2 * rise;
      }
    }

    private NormalTable() {}
  }

  /**
   * Returns Φ(x) from the table, but exactly in the tails, so that either tail has four digits or
   * more.
   */
  public static double quickNormalShare(double x) {
    return Math.abs(x) < 4.5 ? tabledNormalShare(x) : normalShare(x);
  }
}
