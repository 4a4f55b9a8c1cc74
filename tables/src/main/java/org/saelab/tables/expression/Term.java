package org.saelab.tables.expression;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.saelab.tables.cells.Cells;
import org.saelab.tables.cells.Symbol;
import org.saelab.tables.column.Column;

/**
 * An expression that is bound to the columns of a block, and gives each row's value.
 *
 * @param numbers NaN where the value is missing
 * @param texts blank where it is missing
 * @param isNumber whether a row's value can be taken as a number
 * @param codes the numbers, where they are only compared and not used as amounts
 */
public record Term(
    Kind kind,
    IntToDoubleFunction numbers,
    IntFunction<String> texts,
    IntPredicate isNumber,
    IntToDoubleFunction codes) {
  /** A column's cell is a number or a text, as its use requires. */
  enum Kind {
    NUMBER,
    LOGICAL,
    TEXT,
    CELL
  }

  /** Says why a row has no value. Whoever knows the row's place turns it into a message. */
  static final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1;

    final String reason;

    Fault(String reason) {
      super(reason, null, false, false);
      this.reason = reason;
    }
  }

  Term(Kind kind, IntToDoubleFunction numbers, IntFunction<String> texts, IntPredicate isNumber) {
    this(kind, numbers, texts, isNumber, numbers);
  }

  static Term ofNumbers(IntToDoubleFunction numbers) {
    return new Term(
        Kind.NUMBER, numbers, row -> Cells.shown(numbers.applyAsDouble(row)), row -> true);
  }

  /** Takes 1 for true and 0 for false. */
  static Term ofLogicals(IntToDoubleFunction values) {
    IntFunction<String> texts =
        row -> {
          double value = values.applyAsDouble(row);
          return Double.isNaN(value) ? "" : value == 0 ? "FALSE" : "TRUE";
        };
    return new Term(Kind.LOGICAL, values, texts, row -> true);
  }

  static Term ofTexts(IntFunction<String> texts) {
    return new Term(Kind.TEXT, row -> parse(texts.apply(row)), texts, row -> false);
  }

  public static Term of(Column column) {
    Kind kind = column instanceof DerivedColumn derived ? derived.kind() : Kind.CELL;
    return new Term(kind, column::number, column::text, column::isNumber, column::code);
  }

  double number(int row) {
    return numbers.applyAsDouble(row);
  }

  double code(int row) {
    return codes.applyAsDouble(row);
  }

  String text(int row) {
    return texts.apply(row);
  }

  public boolean isMissing(int row) {
    if (kind != Kind.TEXT && isNumber.test(row)) {
      return Double.isNaN(code(row));
    }
    String text = text(row);
    return text.isEmpty()
        || (kind == Kind.CELL && (Cells.isMissingNumber(text) || Symbol.isUnpublished(text)));
  }

  private static double parse(String text) {
    if (!text.isEmpty() && !text.matches("-?\\d{1,18}(\\.\\d+)?")) {
      throw new Fault("the text " + Cells.quote(text) + " is not a number");
    }
    return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
  }
}
