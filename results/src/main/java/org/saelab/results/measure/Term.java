package org.saelab.results.measure;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * A quantity that is summed over replicates. Measures are functions of such sums, which is what
 * lets blocks of replicates be merged.
 *
 * @param name names the sum in saved blocks; terms of one name must be the same
 * @param needs the columns without which an outcome adds nothing
 * @param kernel adds an outcome's values
 */
public record Term(String name, List<String> needs, Kernel kernel) {
  /** Adds each row's value of the term to that row's sum. */
  @FunctionalInterface
  public interface Kernel {
    void add(Outcome outcome, double[] sums);
  }

  /** Returns the term whose value in a row is given by a function; NaN adds nothing. */
  public static Term of(
      String name, List<String> needs, Function<Outcome, IntToDoubleFunction> values) {
    return new Term(
        name,
        needs,
        (outcome, sums) -> {
          IntToDoubleFunction value = values.apply(outcome);
          for (int row = 0; row < sums.length; row++) {
            double x = value.applyAsDouble(row);
            sums[row] += Double.isNaN(x) ? 0 : x;
          }
        });
  }

  /** Returns the term that counts the rows in which a function is not NaN. */
  public static Term counting(
      String name, List<String> needs, Function<Outcome, IntToDoubleFunction> values) {
    return of(
        name,
        needs,
        values.andThen(value -> row -> Double.isNaN(value.applyAsDouble(row)) ? 0 : 1));
  }

  boolean appliesTo(Outcome outcome) {
    for (String column : needs) {
      if (!outcome.has(column)) {
        return false;
      }
    }
    return true;
  }
}
