package org.saelab.results.measure;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps, while a block runs, each estimator's sums over the rows that another one lacks. They go
 * into its tally only where {@link UnsharedRows} could not work them out from the ordinary sums.
 * Estimators that answer the same rows cost nothing here.
 */
public final class PairRecorder {
  private final int cells;
  private final List<Term> terms;

  /** By the names of an estimator and of the one that lacks the rows. */
  private final Map<List<String>, Tally> unshared = new HashMap<>();

  public PairRecorder(int cells, List<Measure> measures) {
    this.cells = cells;
    terms = PairedJackknife.terms(measures);
  }

  /** Takes every estimator's fit of one replicate. */
  public void add(Map<String, Gaps> fits, int @Nullable [] cellOfRow) {
    for (Map.Entry<String, Gaps> own : fits.entrySet()) {
      Outcome outcome = own.getValue().outcome();
      if (outcome == null) {
        continue;
      }
      Map<Term, double[]> values = Map.of();
      for (Map.Entry<String, Gaps> other : fits.entrySet()) {
        for (RowKind kind : RowKind.values()) {
          BitSet lacked = other.getValue().rows(kind);
          if (!lacked.isEmpty() && !lacked.equals(own.getValue().rows(kind))) {
            values = values.isEmpty() ? byRow(outcome) : values;
            addRows(between(own.getKey(), other.getKey()), values, kind, lacked, cellOfRow);
          }
        }
      }
    }
  }

  private Map<Term, double[]> byRow(Outcome tallied) {
    Outcome outcome = tallied.withOwnErrors();
    Map<Term, double[]> values = new HashMap<>();
    for (Term term : terms) {
      if (term.appliesTo(outcome)) {
        double[] column = new double[outcome.rows()];
        term.kernel().add(outcome, column);
        values.put(term, column);
      }
    }
    return values;
  }

  private static void addRows(
      Tally tally,
      Map<Term, double[]> values,
      RowKind kind,
      BitSet rows,
      int @Nullable [] cellOfRow) {
    for (Map.Entry<Term, double[]> term : values.entrySet()) {
      if (RowKind.of(term.getKey()) == kind) {
        double[] sums = tally.column(term.getKey().name());
        double[] column = term.getValue();
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
          sums[cellOfRow == null ? row : cellOfRow[row]] += column[row];
        }
      }
    }
  }

  private Tally between(String own, String other) {
    return unshared.computeIfAbsent(List.of(own, other), unseen -> new Tally(cells));
  }

  /** Adds to the block's tallies what their sums would not tell. */
  public void saveIn(Map<String, Tally> tallies) {
    List<String> names = List.copyOf(tallies.keySet());
    for (int i = 0; i < names.size(); i++) {
      for (String second : names.subList(0, i)) {
        String first = names.get(i);
        UnsharedRows pair = new UnsharedRows(tallies, first, second);
        for (RowKind kind : RowKind.values()) {
          if (!pair.sumsSuffice(kind) || splitsCell(tallies, first, second, kind)) {
            save(tallies, first, second, kind);
            save(tallies, second, first, kind);
          }
        }
      }
    }
  }

  /** Tells whether a cell in which both have rows has one that only the first has. */
  private boolean splitsCell(Map<String, Tally> tallies, String own, String other, RowKind kind) {
    Tally lost = unshared.get(List.of(own, other));
    if (lost == null) {
      return false;
    }
    double[] rows = lost.sum(kind.count());
    double[] ofOther = Objects.requireNonNull(tallies.get(other)).sum(kind.count());
    return IntStream.range(0, cells).anyMatch(cell -> rows[cell] > 0 && ofOther[cell] > 0);
  }

  private void save(Map<String, Tally> tallies, String own, String other, RowKind kind) {
    Map<String, double[]> sums = new HashMap<>();
    for (Term term : terms) {
      if (RowKind.of(term) == kind) {
        sums.put(UnsharedRows.savedName(term, other), between(own, other).sum(term));
      }
    }
    Objects.requireNonNull(tallies.get(own)).addSums(0, sums);
  }
}
