package org.saelab.population.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Rules for the text of single cells. */
final class Cells {
  private static final Set<String> MISSING = Set.of("", ".", "na", "n/a", "#n/a", "nan", "null");
  private static final Pattern NOT_A_LETTER_OR_DIGIT = Pattern.compile("[^\\p{L}\\p{N}]+");

  private Cells() {}

  /** Removes padding, the no-break and zero-width kinds too. */
  static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (to > from && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Reduces a header to its letters and digits, so that "Unit ID" finds unit_id. */
  static String key(String header) {
    String composed = java.text.Normalizer.normalize(header, java.text.Normalizer.Form.NFKC);
    return NOT_A_LETTER_OR_DIGIT.matcher(composed.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** Shortens a cell for a one-line message. */
  static String quote(String cell) {
    String shown = cell.length() > 40 ? cell.substring(0, 40) + "..." : cell;
    return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff));
  }
}
