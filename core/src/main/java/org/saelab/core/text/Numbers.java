package org.saelab.core.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.stream.IntStream;

/** Writes numbers the same way in every locale and on every version of Java. */
public final class Numbers {
  private static final int DIGITS = 12;
  private static final long LEAST_MANTISSA = 100_000_000_000L;
  private static final int MOST_EXACT_POWER = 22;
  private static final double[] POWERS =
      IntStream.rangeClosed(0, MOST_EXACT_POWER)
          .mapToDouble(power -> Double.parseDouble("1e" + power))
          .toArray();

  private Numbers() {}

  /** Returns up to 12 significant digits, or a blank for NaN. */
  public static String full(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : value > 0 ? "Inf" : "-Inf";
    }
    double size = Math.abs(value);
    if (size < 1e15 && value == (long) value) {
      return Long.toString((long) value);
    }
    if (size < 1e-7 || size >= 1e11) {
      BigDecimal rounded =
          new BigDecimal(value).round(new MathContext(DIGITS)).stripTrailingZeros();
      return size > 1 && size < 1e15 ? rounded.toPlainString() : rounded.toString();
    }
    // BigDecimal would do for all, but takes most of the time of writing a large table.
    int decimals = 0;
    while (size * POWERS[decimals] < LEAST_MANTISSA) {
      decimals++;
    }
    long mantissa = Math.round(size * POWERS[decimals]);
    while (decimals > 0 && mantissa % 10 == 0) {
      mantissa /= 10;
      decimals--;
    }
    return BigDecimal.valueOf(value < 0 ? -mantissa : mantissa, decimals).toPlainString();
  }

  /** Returns a number for reading, with a fixed count of decimals and commas between thousands. */
  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return full(value);
    }
    String text = String.format(Locale.ROOT, "%,." + decimals + "f", value);
    return text.startsWith("-0") && text.matches("-[0.]*") ? text.substring(1) : text;
  }
}
