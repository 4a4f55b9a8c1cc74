package org.saelab.results.measure;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The rows of one replicate that have a truth, and for which a fit has no estimate or interval. */
public final class Gaps {
  private final @Nullable Outcome outcome;
  private final BitSet estimates = new BitSet(0);
  private final BitSet intervals = new BitSet(0);

  private Gaps(@Nullable Outcome outcome) {
    this.outcome = outcome;
  }

  public static Gaps of(Outcome outcome) {
    Gaps gaps = new Gaps(outcome);
    double[] truth = outcome.truth();
    for (int row = 0; !outcome.isComplete() && row < truth.length; row++) {
      if (!outcome.isScored(row) && !Double.isNaN(truth[row])) {
        gaps.estimates.set(row);
      }
    }
    if (Terms.INTERVALS.appliesTo(outcome)) {
      double[] lower = outcome.column(Outcome.LOWER);
      double[] upper = outcome.column(Outcome.UPPER);
      gaps.intervals.or(gaps.estimates);
      for (int row = 0; row < truth.length; row++) {
        if (!(lower[row] <= upper[row]) && !Double.isNaN(truth[row])) {
          gaps.intervals.set(row);
        }
      }
    }
    return gaps;
  }

  /** Returns the gaps of a fit that failed, which are all the rows. */
  public static Gaps ofFailure(double[] truth) {
    Gaps gaps = new Gaps(null);
    for (int row = 0; row < truth.length; row++) {
      gaps.estimates.set(row, !Double.isNaN(truth[row]));
    }
    gaps.intervals.or(gaps.estimates);
    return gaps;
  }

  /** Adds the rows without an estimate to a tally's {@link Terms#UNANSWERED}. */
  public void addTo(Tally tally, int @Nullable [] cellOfRow) {
    double[] sums = tally.column(Terms.UNANSWERED.name());
    for (int row = estimates.nextSetBit(0); row >= 0; row = estimates.nextSetBit(row + 1)) {
      sums[cellOfRow == null ? row : cellOfRow[row]]++;
    }
  }

  @Nullable Outcome outcome() {
    return outcome;
  }

  BitSet rows(RowKind kind) {
    return kind == RowKind.ESTIMATE ? estimates : intervals;
  }
}
