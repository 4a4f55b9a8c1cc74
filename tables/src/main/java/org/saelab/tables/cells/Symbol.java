package org.saelab.tables.cells;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What agencies print in place of a number, or beside one. Reading any of them gets a warning. */
public enum Symbol {
  CENSUS_CODE("an annotation code of the Census Bureau, which is read as missing"),
  CONTROLLED("the Census Bureau's mark of a controlled total, whose margin of error is read as 0"),
  NO_VALUE("a symbol for a value that is not published, which is read as missing"),
  OPEN_INTERVAL("an open interval and no number, which is read as missing"),
  FLAG("a number with a flag, which is read without it");

  /** No annotation code is above this. */
  public static final double HIGHEST_CODE = -222_222_222;

  private static final double CONTROLLED_CODE = -555_555_555;
  private static final Set<Double> CODES =
      Set.of(
          HIGHEST_CODE,
          -333_333_333.0,
          CONTROLLED_CODE,
          -666_666_666.0,
          -888_888_888.0,
          -999_999_999.0);

  private static final Pattern UNPUBLISHED =
      Pattern.compile(
          ":( ?[a-z]{1,3})?|[-\u2013\u2014\u2026N]|\\.{2,3}|\\*{1,5}|\\((X|D|S|N|NA)\\)");
  private static final Pattern OPEN = Pattern.compile("\\d{1,3}(,?\\d{3}){0,4}(\\.\\d+)?[-+]");

  /** Eurostat's flags follow a space. */
  private static final Pattern FLAGGED = Pattern.compile("(.*\\d) [bcdefinprsuz]{1,3}");

  public final String meaning;

  Symbol(String meaning) {
    this.meaning = meaning;
  }

  /** Returns the symbol that a number stands for; null for a real number. */
  public static @Nullable Symbol of(double number, boolean isMargin) {
    if (number > HIGHEST_CODE || !CODES.contains(number)) {
      return null;
    }
    return isMargin && number == CONTROLLED_CODE ? CONTROLLED : CENSUS_CODE;
  }

  public static @Nullable Symbol of(String cell, boolean isMargin) {
    if (cell.isEmpty() || Character.isDigit(cell.charAt(cell.length() - 1))) {
      return null;
    }
    if (UNPUBLISHED.matcher(cell).matches()) {
      return isMargin && cell.equals("*****") ? CONTROLLED : NO_VALUE;
    }
    if (OPEN.matcher(cell).matches()) {
      return OPEN_INTERVAL;
    }
    return withoutFlag(cell).equals(cell) ? null : FLAG;
  }

  public static boolean marksControl(String cell) {
    return of(cell, true) == CONTROLLED || cell.matches("-555555555([.,]0*)?");
  }

  /** Tells whether a cell that may be a name is such a symbol. N is more often "no" or "north". */
  public static boolean isUnpublished(String cell) {
    return !cell.equals("N") && UNPUBLISHED.matcher(cell).matches();
  }

  public static String withoutFlag(String cell) {
    if (cell.indexOf(' ') < 0) {
      return cell;
    }
    Matcher flagged = FLAGGED.matcher(cell);
    return flagged.matches() && NumberStyle.isNumber(flagged.group(1)) ? flagged.group(1) : cell;
  }

  /** Takes off the ± or +/- that is printed before a margin of error. */
  public static String withoutPlusMinus(String cell) {
    if (!cell.startsWith("\u00b1") && !cell.startsWith("+/-")) {
      return cell;
    }
    String number = Cells.trim(cell.substring(cell.charAt(0) == '+' ? 3 : 1));
    return NumberStyle.isNumber(number) ? number : cell;
  }

  /** Returns the value of a cell that holds nothing but this symbol. */
  public double value() {
    return this == CONTROLLED ? 0 : Double.NaN;
  }
}
