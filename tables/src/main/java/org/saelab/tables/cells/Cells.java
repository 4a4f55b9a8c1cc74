package org.saelab.tables.cells;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.saelab.population.InputException;

/** Rules for the text of single cells. */
public final class Cells {
  private static final Set<String> MISSING = Set.of("", ".", "na", "n/a", "#n/a", "nan", "null");
  private static final Pattern NOT_A_LETTER_OR_DIGIT = Pattern.compile("[^\\p{L}\\p{N}]+");

  private static final Pattern SPECIAL_MISSING = Pattern.compile("\\.[a-zA-Z_]");

  /** A spreadsheet shows so many digits, and a double holds them whatever they are. */
  public static final MathContext SURE_DIGITS = new MathContext(15);

  private static final int NAMED = 5;

  private Cells() {}

  /** Removes padding, the no-break and zero-width kinds too. */
  public static String trim(String cell) {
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

  /**
   * Tells whether a cell is missing as a number, for which Stata's .a to .z and SAS's count too.
   */
  public static boolean isMissingNumber(String cell) {
    return isMissing(cell) || (cell.length() == 2 && SPECIAL_MISSING.matcher(cell).matches());
  }

  public static boolean isLogical(String cell) {
    return cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
  }

  /** Returns the text of a number, the same on every version of Java; blank for NaN. */
  public static String shown(double number) {
    if (Double.isNaN(number)) {
      return "";
    }
    if (number == (long) number && Math.abs(number) < 1e18) {
      return Long.toString((long) number);
    }
    BigDecimal rounded = new BigDecimal(number).round(SURE_DIGITS);
    return shown(
        rounded.doubleValue() == number
            ? rounded
            : new BigDecimal(number).round(new MathContext(17)));
  }

  public static String shown(BigDecimal number) {
    BigDecimal shortest = number.stripTrailingZeros();
    return Math.abs(shortest.scale()) > 30 ? shortest.toString() : shortest.toPlainString();
  }

  /** Returns a time without a zone in ISO's way, and a midnight as its date. */
  public static String shown(LocalDateTime time) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time).replaceFirst("T00:00:00$", "");
  }

  /** Returns a time in ISO's way, and a midnight as its date. */
  public static String shown(Instant time) {
    return time.toString().replace("T00:00:00Z", "");
  }

  public static InputException error(String file, int line, String header, String cause) {
    return new InputException("%s, row %s, column '%s': %s.".formatted(file, line, header, cause));
  }

  /** Reduces a header to its letters and digits, so that "Unit ID" finds unit_id. */
  public static String key(String header) {
    if (header.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return header;
    }
    String composed = java.text.Normalizer.normalize(header, java.text.Normalizer.Form.NFKC);
    return NOT_A_LETTER_OR_DIGIT.matcher(composed.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** Lists the first few of some items, and counts the rest. */
  public static String some(Collection<?> items) {
    return String.join(", ", items.stream().limit(NAMED).map(String::valueOf).toList())
        + (items.size() > NAMED ? " and " + (items.size() - NAMED) + " more" : "");
  }

  /** Shortens a cell for a one-line message. */
  public static String quote(String cell) {
    String shown = cell.length() > 40 ? cell.substring(0, 40) + "..." : cell;
    return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff));
  }
}
