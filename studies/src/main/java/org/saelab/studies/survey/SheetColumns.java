package org.saelab.studies.survey;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.saelab.core.Indices;
import org.saelab.core.text.Suggestions;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;
import org.saelab.tables.cells.Codes;

/**
 * The columns that a generator or a design returned.
 *
 * @param source names the code and the replicate, for messages
 */
record SheetColumns(Sheet sheet, String source) implements Columns {
  private static final int MOST_ROWS = 50_000_000;

  /** Calls a user's code. Its failure ends the run, as a replicate is never drawn again. */
  static SheetColumns from(String code, int replicate, Supplier<Sheet> call) {
    String source = code + ", in replicate " + replicate;
    Sheet sheet = UserCalls.of(source, call);
    if (sheet.rows() == 0 || sheet.rows() > MOST_ROWS) {
      throw new InputException(
          "%s: it returned %s rows, and there must be from 1 to %s."
              .formatted(source, sheet.rows(), MOST_ROWS));
    }
    return new SheetColumns(sheet, source);
  }

  @Override
  public int rows() {
    return sheet.rows();
  }

  @Override
  public boolean has(String name) {
    return sheet.columns().containsKey(name);
  }

  @Override
  public boolean isSame(String first, String second) {
    return first.equals(second);
  }

  @Override
  public double[] numbers(String name) {
    double[] values = numbersOrGaps(name);
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        throw error(row, name, "the number is missing");
      }
    }
    return values;
  }

  /** Returns a column of numbers that may be missing. */
  double[] numbersOrGaps(String name) {
    if (column(name).number() == null) {
      throw error(0, name, "'" + sheet.cell(0, name) + "' is text, and the column must be numbers");
    }
    double[] values = sheet.values(name);
    for (int row = 0; row < values.length; row++) {
      if (Double.isInfinite(values[row])) {
        throw error(row, name, "the number is infinite");
      }
    }
    return values;
  }

  /** Names are in the order of their numbers if they are numbers, whether as text or not. */
  @Override
  public Codes codes(String name) {
    IntFunction<String> label = row -> sheet.cell(row, name);
    IntFunction<String> text = column(name).text();
    double[] values = sheet.values(name);
    Indices.Coding coding = Indices.code(rows(), text == null ? row -> values[row] : text::apply);
    for (int first : coding.firsts()) {
      String code = label.apply(first);
      if (code == null || code.isEmpty()) {
        throw error(first, name, "the cell is blank");
      }
      if (text != null) {
        values[first] =
            code.length() < 16 && code.chars().allMatch(c -> c >= '0' && c <= '9')
                ? Long.parseLong(code)
                : Double.NaN;
      }
    }
    return Codes.of(
        coding,
        label,
        Comparator.<Integer>comparingDouble(row -> values[row]).thenComparing(label::apply));
  }

  @Override
  public Sheet without(String name) {
    return sheet.without(List.of(name));
  }

  @Override
  public InputException error(int row, String name, String cause) {
    return new InputException(
        "%s, row %s, column '%s': %s.".formatted(source, row + 1, name, cause));
  }

  private Sheet.Column column(String name) {
    Sheet.Column column = sheet.columns().get(name);
    if (column == null) {
      throw new InputException(
          source
              + ": there is no column '"
              + name
              + "'."
              + Suggestions.among(name, sheet.columns().keySet()));
    }
    return column;
  }
}
