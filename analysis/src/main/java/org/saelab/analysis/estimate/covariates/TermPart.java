package org.saelab.analysis.estimate.covariates;

import java.util.List;

/**
 * A covariate's term, or one side of a product: a column of numbers, a factor, or the indicator of
 * a level.
 *
 * @param text its name, or for a factor what was typed
 * @param function log, sqrt, factor, or blank
 * @param levels a factor's levels in order, or an indicator's one level; none for numbers
 * @param dropped 1 if the first level is the reference and has no column, and else 0
 */
public record TermPart(
    String text, String header, String function, List<String> levels, int dropped) {
  static TermPart ofNumbers(String text, String header, String function) {
    return new TermPart(text, header, function, List.of(), 0);
  }

  /** Returns a term as it is typed. */
  static String textOf(List<TermPart> parts) {
    return String.join(":", parts.stream().map(TermPart::text).toList());
  }

  public boolean isFactor() {
    return function.equals("factor");
  }

  int width() {
    return levels.isEmpty() ? 1 : levels.size() - dropped;
  }

  double apply(double value) {
    return function.equals("log")
        ? Math.log(value)
        : function.equals("sqrt") ? Math.sqrt(value) : value;
  }

  /** Returns how many columns the product of some parts has. */
  static int widthOf(List<TermPart> parts) {
    return parts.stream().mapToInt(TermPart::width).reduce(1, (a, b) -> a * b);
  }

  /** Returns the cause for refusing a cell whose log or root is not defined. */
  String undefined(String cell) {
    return "the " + function + " of " + cell + " is not defined, as it is not positive";
  }
}
