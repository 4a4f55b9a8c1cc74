package org.saelab.tables.expression;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.saelab.tables.cells.Cells;

/** The operators and functions of expressions that give numbers. */
final class Arithmetic {
  private Arithmetic() {}

  static Term operator(Syntax syntax, List<Term> terms) {
    Term left = terms.get(0);
    if (terms.size() == 1) {
      double sign = syntax.word().equals("-") ? -1 : 1;
      return Term.ofNumbers(row -> sign * left.number(row));
    }
    Term right = terms.get(1);
    boolean divides = syntax.word().equals("/") || syntax.word().equals("%");
    DoubleBinaryOperator operation =
        switch (syntax.word()) {
          case "+" -> Double::sum;
          case "-" -> (a, b) -> a - b;
          case "*" -> (a, b) -> a * b;
          case "/" -> (a, b) -> a / b;
          case "%" -> (a, b) -> a - b * Math.floor(a / b);
          default -> Math::pow;
        };
    return Term.ofNumbers(
        row -> {
          double a = left.number(row);
          double b = right.number(row);
          if (Double.isNaN(a) || Double.isNaN(b)) {
            return Double.NaN;
          }
          if (divides && b == 0) {
            throw new Term.Fault(
                "%s divides by zero, as %s is 0"
                    .formatted(syntax.source(), syntax.arguments().get(1).source()));
          }
          return finite(operation.applyAsDouble(a, b), syntax, a);
        });
  }

  static Term function(Syntax syntax, Term argument) {
    DoubleUnaryOperator function =
        switch (syntax.word()) {
          case "abs" -> Math::abs;
          case "exp" -> Math::exp;
          case "floor" -> Math::floor;
          case "log" -> Math::log;
          case "round" -> value -> Math.copySign(Math.floor(Math.abs(value) + 0.5), value);
          default -> Math::sqrt;
        };
    return Term.ofNumbers(
        row -> {
          double value = argument.number(row);
          return Double.isNaN(value) ? value : finite(function.applyAsDouble(value), syntax, value);
        });
  }

  static Term extreme(boolean largest, List<Term> terms) {
    return Term.ofNumbers(
        row -> {
          double extreme = terms.get(0).number(row);
          for (Term term : terms.subList(1, terms.size())) {
            extreme =
                largest ? Math.max(extreme, term.number(row)) : Math.min(extreme, term.number(row));
          }
          return extreme;
        });
  }

  private static double finite(double result, Syntax syntax, double argument) {
    if (!Double.isFinite(result)) {
      throw new Term.Fault(
          "%s has no finite value, as %s is %s"
              .formatted(
                  syntax.source(), syntax.arguments().get(0).source(), Cells.shown(argument)));
    }
    return result;
  }
}
