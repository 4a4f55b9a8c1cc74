package org.saelab.tables.cells;

import java.util.regex.Pattern;

/** Knows the names that tables give to a row which sums up their other rows. */
public final class TotalNames {
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)\\p{Punct}*\\s*((grand |sub-? ?)?totals?|totale|totaal|totalt|total g[eé]n[eé]ral"
              + "|insgesamt|gesamt|ogółem|итого|всего|合计|合計|总计|総計)\\s*\\p{Punct}*");
  private static final Pattern PERHAPS_TOTAL =
      Pattern.compile(
          "(?i)sum|summe|overall|ensemble|nation(al|wide)?|(whole )?country|all( .+)?"
              + "|(sub)?total\\W.+|.+\\W(sub)?total\\)?");

  /** The share by which a printed total may miss the sum of its rounded parts. */
  private static final double ROUNDING = 0.01;

  private TotalNames() {}

  /** Tells whether a name is "Total" or the like, in one of several languages. */
  public static boolean isTotal(String name) {
    return TOTAL.matcher(name).matches();
  }

  /** Also takes the names that a real domain or unit might have, such as "All" or "Total North". */
  public static boolean mayBeTotal(String name) {
    return isTotal(name) || PERHAPS_TOTAL.matcher(name).matches();
  }

  /** Tells whether a printed figure is a sum, but for the rounding of its parts. */
  public static boolean isSum(double figure, double sum) {
    return Math.abs(sum / figure - 1) < ROUNDING;
  }
}
