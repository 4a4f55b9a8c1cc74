package org.saelab.results.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** For each pair of a scenario's estimators, their sums over the rows that both have. */
public final class SharedRows {
  private final int cells;
  private final List<Term> terms;
  private final Map<String, String> savedNames;

  /** By the names of an estimator and of another, the first's sums where the second has no row. */
  private final Map<List<String>, Tally> unshared = new HashMap<>();

  /** Takes, by each estimator's name, the name under which its tallies are saved. */
  public SharedRows(int cells, List<Measure> measures, Map<String, String> savedNames) {
    this.cells = cells;
    this.savedNames = savedNames;
    terms = PairedJackknife.terms(measures);
  }

  /** Takes account of a block, whose tallies are by their saved names. */
  public void add(Map<String, Tally> block) {
    for (String own : savedNames.keySet()) {
      for (String other : savedNames.keySet()) {
        if (!own.equals(other)) {
          within(block, own, other).addTo(unshared(own, other), terms);
        }
      }
    }
  }

  /**
   * Tells whether an estimator has any estimate or interval where another, that has some, lacks it.
   */
  public boolean losesRows(Map<String, Tally> totals, String own, String other) {
    Tally lost = unshared(own, other);
    return lost.has(Terms.COUNT)
        || (lost.has(Terms.INTERVALS) && named(totals, other).has(Terms.INTERVALS));
  }

  /** Returns an estimator's sums over the whole run, on the rows that another has too. */
  public Tally total(Map<String, Tally> totals, String own, String other) {
    return without(named(totals, own), unshared(own, other));
  }

  /** Returns the part of an estimator's tally in a block that is on rows that another has too. */
  public Tally ofBlock(Tally tally, Map<String, Tally> block, String own, String other) {
    Tally lost = new Tally(cells);
    within(block, own, other).addTo(lost, terms);
    return without(tally, lost);
  }

  /** Counts the rows of a group on which a measure of two estimators rests. */
  public Overlap overlap(
      Map<String, Tally> totals, String own, String other, Layout.Group group, String measure) {
    RowKind kind = PairedJackknife.rowsOf(measure);
    Tally lost = unshared(own, other);
    double rows = named(totals, own).sum(kind.count(), group);
    boolean isKnown = lost.sum(UnsharedRows.unknown(kind), group) == 0;
    return new Overlap(
        rows,
        named(totals, other).sum(kind.count(), group),
        isKnown ? rows - lost.sum(kind.count(), group) : Double.NaN);
  }

  /** A cell without a row is left at exactly 0, which a subtraction might miss. */
  private Tally without(Tally whole, Tally lost) {
    Map<String, double[]> rest = new HashMap<>();
    for (Term term : terms) {
      if (whole.has(term)) {
        double[] rows = whole.sum(RowKind.of(term).count());
        double[] lostRows = lost.sum(RowKind.of(term).count());
        double[] lostSums = lost.sum(term);
        double[] sums = whole.sum(term).clone();
        for (int cell = 0; cell < cells; cell++) {
          sums[cell] = rows[cell] == lostRows[cell] ? 0 : sums[cell] - lostSums[cell];
        }
        rest.put(term.name(), sums);
      }
    }
    Tally shared = new Tally(cells);
    shared.addSums(whole.fits(), rest);
    return shared;
  }

  private UnsharedRows within(Map<String, Tally> block, String own, String other) {
    return new UnsharedRows(block, named(savedNames, own), named(savedNames, other));
  }

  private Tally unshared(String own, String other) {
    return unshared.computeIfAbsent(List.of(own, other), unseen -> new Tally(cells));
  }

  private static <T> T named(Map<String, T> values, String name) {
    return Objects.requireNonNull(values.get(name), name);
  }
}
