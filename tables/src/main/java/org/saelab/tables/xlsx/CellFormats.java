package org.saelab.tables.xlsx;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.source.ValueCells;

/**
 * Finds what a workbook's numeric cell shows, which is what it means as a code. A format that
 * rounds, scales or groups a number, or adds a unit or a currency, is passed over, so that a copy
 * keeps the number.
 */
final class CellFormats {
  /**
   * A quoted or escaped literal, a bracketed colour or locale, a run of one letter, or any other
   * character.
   */
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|(?i:general|am/pm|a/p|([bdeghmsy])\\1*)|.");

  private static final int SECONDS_A_DAY = 86_400;

  /** The serial number of 1 January 10000, from which on a spreadsheet shows no date. */
  private static final int END_OF_DATES = 2_958_466;

  /** A format's first section, and the parts of a time that it shows. */
  private record Parsed(List<String> tokens, boolean isDate, boolean hasYear, boolean hasHour) {}

  private final Map<String, Parsed> parsed = new HashMap<>();
  private final boolean countsFrom1904;

  CellFormats(boolean countsFrom1904) {
    this.countsFrom1904 = countsFrom1904;
  }

  /**
   * Returns the format that an id stands for (ECMA-376, part 1, 18.8.30), or blank where the number
   * is kept as it is. The East Asian and Thai dates depend on the reader's locale, so they are
   * given in full.
   */
  static String builtIn(String id) {
    if (id.matches("1[457]|2[7-9]|3[01456]|5[0-8]|7[1-4]|81")) {
      return "yyyy-mm-dd";
    }
    return switch (id) {
      case "1" -> "0";
      case "2" -> "0.00";
      case "16" -> "d-mmm";
      case "22", "77" -> "yyyy-mm-dd h:mm";
      default -> "";
    };
  }

  /**
   * Returns what a cell shows that holds its date as ISO text. A time of day alone stays as it is.
   */
  String isoDate(String stored, String code) {
    if (!stored.matches("\\d{4}-\\d\\d-\\d\\d(T.+)?")) {
      return stored;
    }
    LocalDateTime time =
        stored.contains("T")
            ? LocalDateTime.from(DateTimeFormatter.ISO_DATE_TIME.parse(stored))
            : LocalDate.parse(stored).atStartOfDay();
    Parsed format = parse(code);
    return format.isDate() ? date(time, format) : Cells.shown(time);
  }

  void add(BigDecimal number, String code, ValueCells into, int row) {
    Parsed known = parse(code);
    List<String> format = known.tokens();
    double value = number.doubleValue();
    if (known.isDate() && value >= (countsFrom1904 ? 0 : 1) && value < END_OF_DATES) {
      into.text(row, date(time(value), known));
      return;
    }
    into.number(row, value);
    boolean isRounded = number.precision() > Cells.SURE_DIGITS.getPrecision();
    if (isRounded || format.contains("0")) {
      boolean isWhole = number.stripTrailingZeros().scale() <= 0;
      String digits = Cells.shown(isWhole ? number : number.round(Cells.SURE_DIGITS));
      into.text(row, digits.matches("\\d+(\\.\\d+)?") ? laidOut(digits, format) : digits);
    }
  }

  /** Days before March 1900 count from one day later, as spreadsheets give that year a leap day. */
  private LocalDateTime time(double serial) {
    LocalDate origin =
        countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial < 61 ? 31 : 30);
    return origin.atStartOfDay().plusSeconds(Math.round(serial * SECONDS_A_DAY));
  }

  private Parsed parse(String code) {
    return parsed.computeIfAbsent(
        code,
        unseen -> {
          List<String> tokens = firstSection(code);
          // An m is a minute in a format that has hours or seconds.
          boolean hasMonth =
              has(tokens, "mmm+")
                  || (has(tokens, "m+")
                      && !has(tokens, "h+|s+")
                      && !code.matches("(?i).*\\[(h+|s+)].*"));
          return new Parsed(
              tokens,
              hasMonth || hasYear(tokens) || has(tokens, "d+"),
              hasYear(tokens),
              has(tokens, "h+"));
        });
  }

  /** Besides y, e is the year of an era and b the Buddhist year. Among digits, E is an exponent. */
  private static boolean hasYear(List<String> format) {
    return has(format, "y+") || (has(format, "e+|bb+") && !has(format, "[0#?]"));
  }

  private static boolean has(List<String> format, String pattern) {
    return format.stream().anyMatch(token -> token.toLowerCase(Locale.ROOT).matches(pattern));
  }

  private static List<String> firstSection(String format) {
    return TOKEN
        .matcher(format)
        .results()
        .map(MatchResult::group)
        .takeWhile(token -> !token.equals(";"))
        .filter(token -> !token.startsWith("[") || token.matches("\\[\\$[^-].*"))
        .toList();
  }

  /**
   * A date with its year is written in ISO's way. One without may be a code that was taken for a
   * date.
   */
  private static String date(LocalDateTime date, Parsed known) {
    if (known.hasYear()) {
      return known.hasHour() ? Cells.shown(date) : date.toLocalDate().toString();
    }
    List<String> format = known.tokens();
    StringBuilder shown = new StringBuilder();
    for (String token : format) {
      if (token.matches("(?i)d+|m+")) {
        String letter = token.matches("(?i)m+") ? "M" : token.length() > 2 ? "E" : "d";
        shown.append(
            date.format(
                DateTimeFormatter.ofPattern(
                    letter.repeat(Math.min(4, token.length())), Locale.ENGLISH)));
      } else {
        shown.append(literal(token));
      }
    }
    return shown.toString();
  }

  private static String laidOut(String digits, List<String> format) {
    String pattern = String.join("", format);
    if (pattern.matches("0+\\.0+")) {
      String[] places = pattern.split("\\.", -1);
      String[] parts = (digits + ".").split("\\.", -1);
      return "0".repeat(Math.max(0, places[0].length() - parts[0].length()))
          + parts[0]
          + "."
          + parts[1]
          + "0".repeat(Math.max(0, places[1].length() - parts[1].length()));
    }
    boolean isAmount =
        format.stream().anyMatch(token -> token.matches("[.,%?/Ee]|[_*\\[].*|.*\\p{Sc}.*"));
    boolean hasUnit = pattern.matches("#*0[^0#]+");
    return isAmount || hasUnit || !format.contains("0") || digits.contains(".")
        ? digits
        : code(digits, format);
  }

  /** Fills the places from the right. The first place takes all the digits that are left. */
  private static String code(String digits, List<String> format) {
    int firstPlace =
        format.contains("#")
            ? Math.min(format.indexOf("#"), format.indexOf("0"))
            : format.indexOf("0");
    StringBuilder shown = new StringBuilder();
    int left = digits.length();
    for (int place = format.size() - 1; place >= 0; place--) {
      String token = format.get(place);
      if (!token.matches("[0#]")) {
        shown.insert(0, literal(token));
      } else if (left > 0) {
        int from = place == firstPlace ? 0 : left - 1;
        shown.insert(0, digits, from, left);
        left = from;
      } else {
        shown.insert(0, token.replace("#", ""));
      }
    }
    return shown.toString();
  }

  private static String literal(String token) {
    return token.startsWith("\\") ? token.substring(1) : token.replace("\"", "");
  }
}
