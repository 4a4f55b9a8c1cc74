package org.saelab.tables.cells;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rules for numbers that are stored in four bytes. Such a float stands for the shortest decimal
 * that gives it: 1.9 was typed, and not 1.89999997615814.
 */
public final class Floats {
  /** From here on, neighbouring whole numbers share a float. */
  private static final double FIRST_SHARED = 0x1p24;

  /** Any decimal of so many digits survives being stored, so no shorter one need be tried. */
  private static final int SURE_DIGITS = 6;

  /** The powers of ten that a double holds exactly. */
  private static final double[] TENS =
      IntStream.rangeClosed(0, 22).mapToDouble(power -> Math.pow(10, power)).toArray();

  private Floats() {}

  /** Returns the shortest decimal that gives a float. Java 17's Float.toString may be longer. */
  public static double decimal(float value) {
    double size = Math.abs(value);
    if (!Float.isFinite(value) || (size < FIRST_SHARED && value == (int) value)) {
      return value;
    }
    if (size < 1e-12 || size > 1e20) {
      return extremeDecimal(value);
    }
    for (int places = SURE_DIGITS - 1 - (int) Math.floor(Math.log10(size)); ; places++) {
      double rounded =
          places >= 0
              ? Math.rint(value * TENS[places]) / TENS[places]
              : Math.rint(value / TENS[-places]) * TENS[-places];
      if ((float) rounded == value) {
        return rounded;
      }
    }
  }

  /** A power of two has more room above it than below, so the nearest decimal may not serve. */
  private static double extremeDecimal(float value) {
    for (int digits = 1; ; digits++) {
      for (RoundingMode mode : List.of(RoundingMode.HALF_EVEN, RoundingMode.UP)) {
        double rounded = new BigDecimal(value).round(new MathContext(digits, mode)).doubleValue();
        if ((float) rounded == value) {
          return rounded;
        }
      }
    }
  }

  /** Tells whether two numbers are too long for a float, which would store them as one. */
  public static boolean areAlike(double first, double second) {
    return Math.abs(first) >= FIRST_SHARED && (float) first == (float) second;
  }

  /** Says why a float cannot serve as a code; null if it can. It may still serve as an amount. */
  public static @Nullable String faultAsCode(double value) {
    return Math.abs(value) >= FIRST_SHARED
        ? "the column is a 4-byte float, which cannot hold codes above 16,777,216 exactly, so this"
            + " one may have been changed and merged with others. Make the column again from its"
            + " source, as text or a double"
        : null;
  }
}
