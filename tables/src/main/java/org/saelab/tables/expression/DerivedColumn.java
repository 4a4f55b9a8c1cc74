package org.saelab.tables.expression;

import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.saelab.population.InputException;
import org.saelab.tables.column.Column;

/**
 * A column that an expression gives. A row is worked out when it is asked for, so that one which a
 * filter leaves out cannot fail. The last answers are kept, or a chain of columns that each use the
 * one before twice would take exponential time.
 */
public final class DerivedColumn implements Column {
  private final Term term;
  private final BiFunction<Integer, String, InputException> errors;
  private int numberRow = -1;
  private double number;
  private int textRow = -1;
  private String text = "";
  private int testedRow = -1;
  private boolean isNumber;

  public DerivedColumn(Term term, BiFunction<Integer, String, InputException> errors) {
    this.term = term;
    this.errors = errors;
  }

  Term.Kind kind() {
    return term.kind();
  }

  @Override
  public synchronized double number(int row) {
    if (row != numberRow) {
      number = guarded(row, term::number);
      numberRow = row;
    }
    return number;
  }

  @Override
  public synchronized String text(int row) {
    if (row != textRow) {
      text = guarded(row, term::text);
      textRow = row;
    }
    return text;
  }

  @Override
  public synchronized boolean isNumber(int row) {
    if (row != testedRow) {
      isNumber = guarded(row, term.isNumber()::test);
      testedRow = row;
    }
    return isNumber;
  }

  @Override
  public InputException error(int row, String cause) {
    return errors.apply(row, cause);
  }

  private <T> T guarded(int row, IntFunction<T> value) {
    try {
      return value.apply(row);
    } catch (Term.Fault fault) {
      throw error(row, fault.reason);
    }
  }
}
