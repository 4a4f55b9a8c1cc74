package org.saelab.tables;

import java.util.Collection;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads years that are not calendar years, such as 2013/14 and FY2013, and spans such as 2013-2017.
 * The texts are in lower case, with a hyphen for any dash.
 */
final class FiscalYears {
  private static final String MARK = "(?:[fascm]y|sfy|ffy)";
  private static final Pattern SPAN =
      Pattern.compile(
          "(?:" + MARK + "[- ]?)?(\\d{4}|\\d\\d)(?: ?[-/_] ?|(?<=\\d{4}))(\\d{4}|\\d\\d)");
  private static final Pattern MARKED =
      Pattern.compile(MARK + "[- ']*(\\d{4}|\\d\\d)|(\\d{4}) ?(?:" + MARK + "|\u5e74\u5ea6)");

  /** 2011/12 is a fiscal year, but also December 2011. */
  private static final Pattern ALSO_A_MONTH = Pattern.compile("\\d{4}[-/_]?(0[1-9]|1[0-2])");

  /** Two digits below this are a year of the 2000s. */
  private static final int PIVOT = 60;

  private static final int LONGEST = 10;

  /** A year, with the number of years after it that the text reaches into. */
  record Year(int first, int further) {}

  private FiscalYears() {}

  /**
   * Tells whether all the distinct texts of a column are such years. Those that are also months are
   * taken as years only if there are several, each a year and the next: as months, they would be
   * thirteen apart.
   */
  static boolean fill(Collection<String> texts) {
    boolean mayBeMonths = texts.stream().allMatch(ALSO_A_MONTH.asMatchPredicate());
    for (String text : texts) {
      Year year = parse(text);
      if (year == null || (mayBeMonths && year.further() != 1)) {
        return false;
      }
    }
    return !mayBeMonths || texts.size() > 1;
  }

  static @Nullable Year parse(String text) {
    Matcher marked = MARKED.matcher(text);
    if (marked.matches()) {
      int year = fullYear(marked.group(marked.group(1) == null ? 2 : 1));
      // FY1314 is no year of four digits.
      return year >= 1940 && year < 2100 ? new Year(year, 0) : null;
    }
    Matcher span = SPAN.matcher(text);
    if (!span.matches() || span.group(1).length() < span.group(2).length()) {
      return null;
    }
    int first = fullYear(span.group(1));
    int last = Integer.parseInt(span.group(2));
    int further = span.group(2).length() == 4 ? last - first : Math.floorMod(last - first, 100);
    int longest = span.group(1).length() == 4 && span.start(2) > span.end(1) ? LONGEST : 1;
    return further >= 1 && further <= longest ? new Year(first, further) : null;
  }

  private static int fullYear(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() == 4 ? year : year + (year < PIVOT ? 2000 : 1900);
  }
}
