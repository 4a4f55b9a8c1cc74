package org.saelab.tables.expression;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.Floats;

/** The comparisons and conditions of expressions. A condition is 1, 0 or missing. */
final class Logic {
  private Logic() {}

  /**
   * Takes a term as a condition. A flag of 0 and 1 is one. Any other number is refused, since it is
   * what a shell leaves of a comparison whose sign it took for a redirection.
   */
  static Term condition(Term term, String source) {
    if (term.kind() == Term.Kind.LOGICAL) {
      return term;
    }
    return Term.ofLogicals(
        row -> {
          if (term.isMissing(row)) {
            return Double.NaN;
          }
          double value = term.isNumber().test(row) ? term.code(row) : Double.NaN;
          if (value != 0 && value != 1) {
            throw new Term.Fault(
                "a condition must be true or false, but %s is %s. Compare it with a value; if you did, the shell may have taken a < or > for itself"
                    .formatted(source, Cells.quote(term.text(row))));
          }
          return value;
        });
  }

  static Term negation(Term condition) {
    return Term.ofLogicals(row -> 1 - condition.number(row));
  }

  static Term comparison(String operator, Term left, Term right) {
    boolean isEquality = operator.equals("==") || operator.equals("!=");
    IntPredicate holds =
        switch (operator) {
          case "==" -> order -> order == 0;
          case "!=" -> order -> order != 0;
          case "<" -> order -> order < 0;
          case "<=" -> order -> order <= 0;
          case ">" -> order -> order > 0;
          default -> order -> order >= 0;
        };
    return Term.ofLogicals(
        row -> {
          double order = isEquality ? match(left, right, row) : order(left, right, row);
          return Double.isNaN(order) ? order : holds.test((int) order) ? 1 : 0;
        });
  }

  /**
   * Compares two values as codes. A float cannot tell apart long codes that it would store alike,
   * so their texts are asked for, which a column of floats refuses.
   */
  private static double match(Term left, Term right, int row) {
    double order = order(left, right, row);
    if (!Double.isNaN(order)
        && left.isNumber().test(row)
        && right.isNumber().test(row)
        && Floats.areAlike(left.code(row), right.code(row))) {
      left.text(row);
      right.text(row);
    }
    return order;
  }

  /**
   * Compares as text if one side is text, or if both are cells and one of them is no number. A
   * missing value leaves that open, unless the other side spells it out, as in country == 'NA'.
   */
  private static double order(Term left, Term right, int row) {
    boolean areCells = left.kind() == Term.Kind.CELL && right.kind() == Term.Kind.CELL;
    if (left.isMissing(row) || right.isMissing(row)) {
      Term missing = left.isMissing(row) ? left : right;
      return !areCells && !missing.text(row).isEmpty() && left.text(row).equals(right.text(row))
          ? 0
          : Double.NaN;
    }
    if (left.kind() == Term.Kind.TEXT
        || right.kind() == Term.Kind.TEXT
        || (areCells && !(left.isNumber().test(row) && right.isNumber().test(row)))) {
      return Integer.signum(left.text(row).compareTo(right.text(row)));
    }
    return Math.signum(left.code(row) - right.code(row));
  }

  /** The right side is not worked out where the left one decides, so the left can guard it. */
  static Term connective(boolean isOr, Term left, Term right) {
    double decisive = isOr ? 1 : 0;
    return Term.ofLogicals(
        row -> {
          double first = left.number(row);
          if (first == decisive) {
            return first;
          }
          double second = right.number(row);
          return second == decisive || Double.isNaN(second) ? second : first;
        });
  }

  static Term membership(List<Term> terms) {
    return Term.ofLogicals(
        row -> {
          double found = 0;
          for (Term choice : terms.subList(1, terms.size())) {
            double order = match(terms.get(0), choice, row);
            if (order == 0) {
              return 1;
            }
            found = Double.isNaN(order) ? order : found;
          }
          return found;
        });
  }

  static Term missing(Term term) {
    return Term.ofLogicals(row -> term.isMissing(row) ? 1 : 0);
  }

  /** Only the branch that is chosen is worked out. */
  static Term choice(Term test, Term yes, Term no) {
    Term none = Objects.requireNonNull(Binding.CONSTANTS.get("NA"));
    IntFunction<Term> chosen =
        row -> {
          double condition = test.number(row);
          return Double.isNaN(condition) ? none : condition == 1 ? yes : no;
        };
    Term.Kind kind = yes.kind() == no.kind() ? yes.kind() : Term.Kind.CELL;
    return new Term(
        kind,
        row -> chosen.apply(row).number(row),
        row -> chosen.apply(row).text(row),
        row -> chosen.apply(row).isNumber().test(row));
  }
}
