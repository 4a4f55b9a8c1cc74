package org.saelab.population.table;

import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds codes that are written in two ways. They are never merged, as they may really differ. */
public final class Codes {
  static final String LEADING_ZEROS = "leading zeros";

  private static final Pattern ZEROS = Pattern.compile("(?<![^|])0+(?=[\\p{Alnum}])");
  private static final Pattern EMPTY_DECIMALS = Pattern.compile("(?<=\\d)\\.0+(?![^|])");

  private Codes() {}

  /**
   * Tells whether a cell is how programs write a missing value, such as NA. As a code it is one
   * like any other.
   */
  public static boolean looksMissing(String cell) {
    return Cells.isMissingNumber(cell);
  }

  /**
   * Returns a sentence on the first two codes that differ only in the way they are written, if any
   * do.
   */
  public static Optional<String> twins(Collection<String> codes) {
    Map<String, String> seen = new HashMap<>();
    for (String code : codes) {
      String twin = seen.putIfAbsent(likeness(code), code);
      if (twin != null && !twin.equals(code)) {
        return Optional.of(
            "%s and %s differ only by %s, and are taken as two codes"
                .formatted(Cells.quote(twin), Cells.quote(code), difference(twin, code)));
      }
    }
    return Optional.empty();
  }

  /**
   * Returns advice, without a full stop, if a code is a number and all of another file's are words,
   * or the reverse. Otherwise it is blank.
   */
  public static String labelsAgainstCodes(String code, Collection<String> others, String header) {
    boolean isNumber = NumberStyle.isNumber(code);
    if (code.isEmpty()
        || others.isEmpty()
        || others.stream().anyMatch(other -> NumberStyle.isNumber(other) == isNumber)) {
      return "";
    }
    return "One file has words where the other has numbers. If the words are a Stata file's labels, give --derive '%s=%s+0' to the command that reads that file, which turns them into their codes"
        .formatted(inExpression(header), inExpression(header));
  }

  /** Returns a header as an expression names it. */
  static String inExpression(String header) {
    return header.matches("[A-Za-z_]\\w*") ? header : "`" + header + "`";
  }

  public static String likeness(String code) {
    return EMPTY_DECIMALS.matcher(unpadded(composed(code).toLowerCase(Locale.ROOT))).replaceAll("");
  }

  /** Says how two codes of one likeness differ. */
  static String difference(String first, String second) {
    if (unpadded(first).equals(unpadded(second))) {
      return LEADING_ZEROS;
    }
    if (composed(first).equals(composed(second))) {
      return "the spelling of an accent, as one character or as two";
    }
    return composed(first).equalsIgnoreCase(composed(second))
        ? "letter case"
        : "zeros before or after the number";
  }

  private static String unpadded(String code) {
    return ZEROS.matcher(code).replaceAll("");
  }

  private static String composed(String code) {
    return java.text.Normalizer.normalize(code, java.text.Normalizer.Form.NFC);
  }
}
