package org.saelab.tables.maps;

import java.math.BigDecimal;
import org.saelab.tables.cells.Codes;

/** Turns the values in the files of maps and neighbours into codes and names. */
final class MapText {

  private MapText() {}

  static String tidy(String text) {
    return Codes.canonical(text).strip();
  }

  /** Writes a finite number as a code, so that 1001.000 is 1001. */
  static String number(BigDecimal value) {
    return value.doubleValue() == 0 ? "0" : value.stripTrailingZeros().toPlainString();
  }
}
