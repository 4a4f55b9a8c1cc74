package org.saelab.population.table;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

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
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|(?i:([dmy])\\1*)|.");

  private final Map<String, List<String>> tokens = new HashMap<>();

  void add(Cell cell, BigDecimal number, ValueCells into, int row) {
    List<String> format =
        tokens.computeIfAbsent(
            Objects.requireNonNullElse(cell.getDataFormatString(), ""), CellFormats::firstSection);
    if (format.stream().anyMatch(token -> token.matches("(?i)d+|y+|mmm+"))) {
      into.text(row, date(cell.asDate().toLocalDate(), format));
      return;
    }
    into.number(row, number.doubleValue());
    boolean isRounded = number.precision() > Cells.SURE_DIGITS.getPrecision();
    if (isRounded || format.contains("0")) {
      boolean isWhole = number.stripTrailingZeros().scale() <= 0;
      String digits = Cells.shown(isWhole ? number : number.round(Cells.SURE_DIGITS));
      into.text(row, digits.matches("\\d+(\\.\\d+)?") ? laidOut(digits, format) : digits);
    }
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
  private static String date(LocalDate date, List<String> format) {
    if (format.stream().anyMatch(token -> token.matches("(?i)y+"))) {
      return date.toString();
    }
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
