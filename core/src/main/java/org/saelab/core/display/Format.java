package org.saelab.core.display;

import org.saelab.core.text.Numbers;

/**
 * How a number is printed for reading.
 *
 * @param scale 100 to show a share as a percentage, or else 1
 * @param unit follows the number, as "%" does
 */
public record Format(double scale, int decimals, String unit) {
  /** A share, as in 12.3%. */
  public static final Format PERCENT = new Format(100, 1, "%");

  public static Format fixed(int decimals) {
    return new Format(1, decimals, "");
  }

  /** Returns a blank for NaN. */
  public String show(double value) {
    return Double.isNaN(value) ? "" : Numbers.fixed(scale * value, decimals) + unit;
  }
}
