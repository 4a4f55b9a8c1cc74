package org.saelab.results.measure;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A performance measure: a formula in the sums of some terms. Where the formula is not finite, as a
 * relative measure is at a truth of 0, the figure is blank.
 */
public final class Measure {
  /** A function of the terms' sums, which it is given in the order of the terms. */
  @FunctionalInterface
  public interface Formula {
    double of(double[] sums);
  }

  private final String name;
  private final List<Term> terms;
  private final Formula formula;
  private final boolean averaged;
  private final @Nullable Predicate<String> groups;
  private final @Nullable Formula leastError;

  private Measure(
      String name,
      List<Term> terms,
      Formula formula,
      boolean averaged,
      @Nullable Predicate<String> groups,
      @Nullable Formula leastError) {
    this.name = name;
    this.terms = terms;
    this.formula = formula;
    this.averaged = averaged;
    this.groups = groups;
    this.leastError = leastError;
  }

  /** A measure whose figure for a group is the formula of the sums over all its domains. */
  public static Measure pooled(String name, Formula formula, Term... terms) {
    return new Measure(name, List.of(terms), formula, false, null, null);
  }

  /** A measure whose figure for a group is the mean of its domains' figures. */
  public static Measure averaged(String name, Formula formula, Term... terms) {
    return new Measure(name, List.of(terms), formula, true, null, null);
  }

  /** The mean of a function of each row, over the rows in which it is not NaN. */
  public static Measure mean(
      String name, List<String> needs, Function<Outcome, IntToDoubleFunction> values) {
    return pooled(
        name,
        Measure::quotient,
        Term.of("sum:" + name, needs, values),
        Term.counting("count:" + name, needs, values));
  }

  /** The mean of a column, over the rows in which it is not NaN. */
  public static Measure meanOf(String name, String column) {
    Term sum =
        new Term(
            "sum:" + column,
            List.of(column),
            (outcome, sums) -> {
              double[] values = outcome.column(column);
              for (int row = 0; row < sums.length; row++) {
                sums[row] += Double.isNaN(values[row]) ? 0 : values[row];
              }
            });
    Term count =
        new Term(
            "count:" + column,
            List.of(column),
            (outcome, sums) -> {
              double[] values = outcome.column(column);
              for (int row = 0; row < sums.length; row++) {
                sums[row] += Double.isNaN(values[row]) ? 0 : 1;
              }
            });
    return pooled(name, Measure::quotient, sum, count);
  }

  /** The formula of two terms that divides the sum of the first by that of the second. */
  static double quotient(double[] sums) {
    double numerator = sums[0];
    double denominator = sums[1];
    return numerator / denominator;
  }

  /** Returns this measure for the groups with matching names only, and not for domains. */
  public Measure onlyFor(Predicate<String> groupNames) {
    return new Measure(name, terms, formula, averaged, groupNames, leastError);
  }

  /** Returns this measure with a floor under a domain's Monte Carlo error. */
  Measure withLeastError(Formula floor) {
    return new Measure(name, terms, formula, averaged, groups, floor);
  }

  public String name() {
    return name;
  }

  public List<Term> terms() {
    return terms;
  }

  Formula formula() {
    return formula;
  }

  boolean isAveraged() {
    return averaged;
  }

  boolean isForDomains() {
    return groups == null;
  }

  boolean isFor(String group) {
    return groups == null || groups.test(group);
  }

  @Nullable Formula leastError() {
    return leastError;
  }
}
