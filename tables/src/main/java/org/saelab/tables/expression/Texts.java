package org.saelab.tables.expression;

import java.util.List;

/** The functions of expressions that make codes. A missing argument gives a blank. */
final class Texts {
  private static final int LONGEST = 1000;

  private Texts() {}

  static Term concatenation(List<Term> terms) {
    return Term.ofTexts(
        row -> {
          StringBuilder joined = new StringBuilder();
          for (Term term : terms) {
            String part = term.text(row);
            if (term.isMissing(row)) {
              return "";
            }
            requireShort(joined.append(part).length());
          }
          return joined.toString();
        });
  }

  /** Joins codes with | between them. Only a blank is missing, as NA is a code like any other. */
  static Term crossing(List<Term> terms) {
    return Term.ofTexts(
        row -> {
          List<String> codes = terms.stream().map(term -> term.text(row)).toList();
          String joined = codes.contains("") ? "" : String.join("|", codes);
          requireShort(joined.length());
          return joined;
        });
  }

  /** Pads a code with leading zeros, or keeps its left or right end. */
  static Term resized(String function, Term code, Term size) {
    return Term.ofTexts(
        row -> {
          if (code.isMissing(row)) {
            return "";
          }
          String text = code.text(row);
          double wanted = size.number(row);
          if (!(wanted >= 0 && wanted == Math.rint(wanted))) {
            throw new Term.Fault(function + " needs a whole number of characters");
          }
          requireShort(wanted);
          int kept = Math.min((int) wanted, text.length());
          return switch (function) {
            case "left" -> text.substring(0, kept);
            case "right" -> text.substring(text.length() - kept);
            default -> "0".repeat((int) wanted - kept) + text;
          };
        });
  }

  private static void requireShort(double length) {
    if (length > LONGEST) {
      throw new Term.Fault("the text is past the limit of " + LONGEST + " characters");
    }
  }
}
