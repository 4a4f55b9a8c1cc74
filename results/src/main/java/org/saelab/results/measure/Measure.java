package org.saelab.results.measure;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A performance measure: a formula in the sums of some terms. Where the formula is not finite, as a
 * relative measure is at a truth of 0, the figure is blank.
 *
 * @param name its key in commands and CSV files
 * @param isAveraged whether a group's figure is the mean of its domains', and not pooled
 * @param groups tells which groups have it; null for every group and domain
 * @param leastError a floor under a domain's Monte Carlo error; null for none
 * @param label what a report calls a common measure
 * @param meaning the sentence with which a report defines a common measure
 */
public record Measure(
    String name,
    List<Term> terms,
    Formula formula,
    boolean isAveraged,
    @Nullable Predicate<String> groups,
    @Nullable Formula leastError,
    String label,
    String meaning) {
  /** The first sum over the second. */
  public static final Formula RATIO = sums -> sums[0] / sums[1];

  /** The square root of that. */
  public static final Formula ROOT_OF_RATIO = sums -> Math.sqrt(sums[0] / sums[1]);

  /** A function of the terms' sums, which it is given in the order of the terms. */
  @FunctionalInterface
  public interface Formula {
    double of(double[] sums);
  }

  /** A measure whose figure for a group is the formula of the sums over all its domains. */
  public static Measure pooled(String name, Formula formula, Term... terms) {
    return new Measure(name, List.of(terms), formula, false, null, null, name, "");
  }

  /** A measure whose figure for a group is the mean of its domains' figures. */
  public static Measure averaged(String name, Formula formula, Term... terms) {
    return new Measure(name, List.of(terms), formula, true, null, null, name, "");
  }

  /** The mean of a function of each row, over the rows in which it is not NaN. */
  public static Measure mean(
      String name, List<String> needs, Function<Outcome, IntToDoubleFunction> values) {
    return pooled(
        name,
        RATIO,
        Term.of("sum:" + name, needs, values),
        Term.counting("count:" + name, needs, values));
  }

  /** The mean of a column, over the rows in which it is not NaN. */
  public static Measure meanOf(String name, String column) {
    return pooled(name, RATIO, ofColumn("sum:", column, false), ofColumn("count:", column, true));
  }

  /** Sums or counts a column's values. A plain loop is faster here than a function of each row. */
  private static Term ofColumn(String prefix, String column, boolean counts) {
    return new Term(
        prefix + column,
        List.of(column),
        (outcome, sums) -> {
          double[] values = outcome.column(column);
          for (int row = 0; row < sums.length; row++) {
            sums[row] += Double.isNaN(values[row]) ? 0 : counts ? 1 : values[row];
          }
        });
  }

  /** Returns this measure with the words that reports have for it. */
  Measure called(String words, String definition) {
    return new Measure(name, terms, formula, isAveraged, groups, leastError, words, definition);
  }

  /** Returns this measure for the groups with matching names only, and not for domains. */
  public Measure onlyFor(Predicate<String> groupNames) {
    return new Measure(name, terms, formula, isAveraged, groupNames, leastError, label, meaning);
  }

  /** Returns this measure with a floor under a domain's Monte Carlo error. */
  Measure withLeastError(Formula floor) {
    return new Measure(name, terms, formula, isAveraged, groups, floor, label, meaning);
  }

  boolean isForDomains() {
    return groups == null;
  }

  boolean isFor(String group) {
    return groups == null || groups.test(group);
  }
}
