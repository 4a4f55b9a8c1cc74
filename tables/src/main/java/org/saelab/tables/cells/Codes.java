package org.saelab.tables.cells;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Rules for codes that are written in two ways. Those that look the same, as they differ only in
 * Unicode form or in spacing, are one code. Those that differ in their zeros are two, and are
 * pointed out. {@link Spellings} deals with letter case.
 */
public final class Codes {
  public static final String LEADING_ZEROS = "leading zeros";

  private static final Pattern ZEROS = Pattern.compile("(?<![^|])0+(?=[\\p{Alnum}])");
  private static final Pattern EMPTY_DECIMALS = Pattern.compile("(?<=\\d)\\.0+(?![^|])");

  private static final Pattern SPACES = Pattern.compile("\\p{Zs}+");

  /** The soft hyphen, the zero-width space, the marks of direction and the word joiners. */
  private static final Pattern INVISIBLE =
      Pattern.compile("[\\xad\\x{200b}\\x{200e}\\x{200f}\\x{2060}\\x{feff}]");

  /** No character below this one combines with another. */
  private static final char FIRST_COMBINING = 0x300;

  private Codes() {}

  /** Returns a code with its accents composed (NFC), and one space for each run of spaces. */
  public static String canonical(String code) {
    if (isPlain(code)) {
      return code;
    }
    String visible = INVISIBLE.matcher(code).replaceAll("");
    return SPACES.matcher(Normalizer.normalize(visible, Normalizer.Form.NFC)).replaceAll(" ");
  }

  /** Tells at a glance that a code is canonical. One that fails the test may still be. */
  static boolean isPlain(String code) {
    for (int i = 0; i < code.length(); i++) {
      char c = code.charAt(i);
      if (c == ' ' ? i > 0 && code.charAt(i - 1) == ' ' : !isStable(c)) {
        return false;
      }
    }
    return true;
  }

  /** Latin and Cyrillic letters, Han characters and Hangul syllables are all composed already. */
  private static boolean isStable(char c) {
    if (c < FIRST_COMBINING) {
      return c != 0xa0 && c != 0xad;
    }
    return (c >= 0x400 && c <= 0x482)
        || (c >= 0x4e00 && c <= 0x9fff)
        || (c >= 0xac00 && c <= 0xd7a3);
  }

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
            differByCase(twin, code)
                ? Spellings.refusal(twin, code)
                : "%s and %s differ only by %s, and are taken as two codes"
                    .formatted(Cells.quote(twin), Cells.quote(code), difference(twin, code)));
      }
    }
    return Optional.empty();
  }

  /** Returns a sentence on the first two codes that differ only in their zeros, if any do. */
  public static Optional<String> twinsByZeros(Collection<String> codes) {
    Map<String, String> seen = new HashMap<>();
    for (String code : codes) {
      String twin = seen.putIfAbsent(withoutZeros(code), code);
      if (twin != null && !twin.equals(code)) {
        return twins(List.of(twin, code));
      }
    }
    return Optional.empty();
  }

  static boolean differByCase(String first, String second) {
    return !first.equals(second) && Spellings.folded(first).equals(Spellings.folded(second));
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
    return "One file has words where the other has numbers. If the words are a Stata or SPSS file's labels, give --derive '%s=%s+0' to the command that reads that file, which turns them into their codes"
        .formatted(inExpression(header), inExpression(header));
  }

  /** Returns a header as an expression names it. */
  public static String inExpression(String header) {
    return header.matches("[A-Za-z_]\\w*") ? header : "`" + header + "`";
  }

  public static String likeness(String code) {
    return withoutZeros(Spellings.folded(canonical(code)));
  }

  private static String withoutZeros(String code) {
    return EMPTY_DECIMALS.matcher(unpadded(code)).replaceAll("");
  }

  /** Says how two codes of one likeness differ. */
  public static String difference(String first, String second) {
    if (unpadded(first).equals(unpadded(second))) {
      return LEADING_ZEROS;
    }
    return differByCase(first, second) ? "letter case" : "zeros before or after the number";
  }

  private static String unpadded(String code) {
    return ZEROS.matcher(code).replaceAll("");
  }
}
