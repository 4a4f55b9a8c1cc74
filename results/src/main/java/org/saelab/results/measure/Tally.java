package org.saelab.results.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One estimator's sums over some replicates, with its failures. Tallies add up. */
public final class Tally {
  /** A fit that failed or is doubtful; replicates count from 1. */
  public record Failure(int replicate, String cause) {}

  /** The columns of one early replicate, kept for tables and figures of single samples. */
  public record Example(int replicate, Map<String, double[]> columns) {
    public double[] column(String name) {
      return Objects.requireNonNull(columns.get(name), name);
    }
  }

  private final int cells;
  private final Map<String, double[]> sums = new TreeMap<>();
  private final List<Failure> failures = new ArrayList<>();
  private final List<Example> examples = new ArrayList<>();
  private int fits;
  private int failureCount;
  private long nanoseconds;

  public Tally(int cells) {
    this.cells = cells;
  }

  /**
   * Adds one fit.
   *
   * @param cellOfRow the cell of each row of the outcome, or null if rows and cells are the same
   */
  public void add(Outcome outcome, int @Nullable [] cellOfRow, Collection<Term> terms) {
    fits++;
    for (Term term : terms) {
      if (!term.appliesTo(outcome)) {
        continue;
      }
      double[] column = column(term.name());
      if (term.name().equals(Terms.FITS.name())) {
        Arrays.fill(column, fits);
      } else if (cellOfRow == null) {
        term.kernel().add(outcome, column);
      } else {
        double[] byRow = new double[outcome.rows()];
        term.kernel().add(outcome, byRow);
        for (int row = 0; row < byRow.length; row++) {
          column[cellOfRow[row]] += byRow[row];
        }
      }
    }
  }

  public void fail(int replicate, String cause) {
    failures.add(new Failure(replicate, cause));
    failureCount++;
  }

  public void keep(Example example) {
    examples.add(example);
  }

  /** Adds fits whose sums are known, as when a saved block is read. */
  public void addSums(int moreFits, Map<String, double[]> moreSums) {
    fits += moreFits;
    moreSums.forEach((name, more) -> addTo(column(name), more));
  }

  public void addTime(long moreNanoseconds) {
    nanoseconds += moreNanoseconds;
  }

  /** Adds a later block. Its failures are counted but not listed, so that memory does not grow. */
  public void merge(Tally later) {
    addSums(later.fits, later.sums);
    failureCount += later.failureCount;
    nanoseconds += later.nanoseconds;
    examples.addAll(later.examples);
  }

  /** Returns a term's sum in each cell; zeros if no fit has added to it. */
  public double[] sum(Term term) {
    return sum(term.name());
  }

  public double[] sum(String term) {
    double[] column = sums.get(term);
    return column == null ? new double[cells] : column;
  }

  /** Returns a term's sum over the cells of a group. */
  public double sum(Term term, Layout.Group group) {
    return MeasureValues.groupSums(List.of(group), sum(term))[0];
  }

  /** Returns a term's sum over all cells. */
  public double sumOfCells(Term term) {
    return Arrays.stream(sum(term)).sum();
  }

  /** Tells whether a term has been summed at all. */
  public boolean has(Term term) {
    return sums.containsKey(term.name());
  }

  /** Returns a term's sums, to be added to. */
  double[] column(String term) {
    return sums.computeIfAbsent(term, unseen -> new double[cells]);
  }

  public Map<String, double[]> sums() {
    return Collections.unmodifiableMap(sums);
  }

  /** Returns the number of fits that gave estimates, doubtful ones included. */
  public int fits() {
    return fits;
  }

  public int failureCount() {
    return failureCount;
  }

  public List<Failure> failures() {
    return Collections.unmodifiableList(failures);
  }

  public List<Example> examples() {
    return Collections.unmodifiableList(examples);
  }

  public long nanoseconds() {
    return nanoseconds;
  }

  static void addTo(double[] sums, double[] values) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i];
    }
  }
}
