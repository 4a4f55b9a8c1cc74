package org.saelab.results.measure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Finds, in one saved block, an estimator's sums over the rows that another one lacks.
 *
 * <p>They are those that {@link PairRecorder} saved, if it did. Otherwise the ordinary sums settle
 * a cell in two cases: one of the two has no row in it, or both have the same rows. The rows are
 * taken for the same if their number, their sum of truths and their sum of the direct estimate's
 * squared errors all agree.
 */
public final class UnsharedRows {
  /** The sums that tell one set of rows from another. */
  private static final List<Term> FINGERPRINT =
      List.of(Terms.COUNT, Terms.TRUTH, Terms.BASELINE_SQUARED_ERROR);

  private final Tally own;
  private final Tally other;
  private final String ownName;
  private final String otherName;

  /** Takes a block's tallies by their saved names. */
  UnsharedRows(Map<String, Tally> block, String ownName, String otherName) {
    own = Objects.requireNonNull(block.get(ownName), ownName);
    other = Objects.requireNonNull(block.get(otherName), otherName);
    this.ownName = ownName;
    this.otherName = otherName;
  }

  static String savedName(Term term, String other) {
    return term.name() + ", lacked by " + other;
  }

  /** Returns the term that is positive in the cells whose shared rows are not known. */
  static Term unknown(RowKind kind) {
    return Terms.countedApart("unknown " + kind);
  }

  /** Tells whether some estimators must be fitted together to find the rows that they share. */
  public static boolean needRefit(Map<String, Tally> block, List<String> names) {
    for (int i = 0; i < names.size(); i++) {
      for (String other : names.subList(0, i)) {
        UnsharedRows pair = new UnsharedRows(block, names.get(i), other);
        for (RowKind kind : RowKind.values()) {
          if (!pair.isRecorded(kind) && !pair.sumsSuffice(kind)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  boolean sumsSuffice(RowKind kind) {
    return unsettled(kind).isEmpty();
  }

  /** Adds the sums of some terms over the rows that only the first has. */
  void addTo(Tally lost, List<Term> terms) {
    for (RowKind kind : RowKind.values()) {
      boolean isRecorded = isRecorded(kind);
      if (!own.has(kind.count()) || (!isRecorded && haveSameRows(kind))) {
        continue;
      }
      BitSet unknown = isRecorded ? inconsistent(kind) : unsettled(kind);
      unknown.stream().forEach(cell -> lost.column(unknown(kind).name())[cell]++);
      BitSet lacked = isRecorded ? new BitSet() : lackedWhole(kind);
      for (Term term : terms) {
        if (RowKind.of(term) != kind) {
          continue;
        }
        if (isRecorded) {
          Tally.addTo(lost.column(term.name()), own.sum(savedName(term, otherName)));
        } else if (!lacked.isEmpty()) {
          double[] from = own.sum(term);
          double[] to = lost.column(term.name());
          lacked.stream().forEach(cell -> to[cell] += from[cell]);
        }
      }
    }
  }

  private boolean isRecorded(RowKind kind) {
    return own.sums().containsKey(savedName(kind.count(), otherName))
        && other.sums().containsKey(savedName(kind.count(), ownName));
  }

  /** The usual case, which is quick to see: every cell has the same rows. */
  private boolean haveSameRows(RowKind kind) {
    for (Term term : FINGERPRINT) {
      if (!Arrays.equals(own.sum(term), other.sum(term))) {
        return false;
      }
    }
    return kind == RowKind.ESTIMATE
        || (Arrays.equals(own.sum(kind.count()), own.sum(Terms.COUNT))
            && Arrays.equals(other.sum(kind.count()), own.sum(Terms.COUNT)));
  }

  /** Returns the cells in which the first has rows, and the other none. */
  private BitSet lackedWhole(RowKind kind) {
    double[] rows = own.sum(kind.count());
    double[] otherRows = other.sum(kind.count());
    BitSet cells = new BitSet();
    for (int cell = 0; cell < rows.length; cell++) {
      if (rows[cell] > 0 && otherRows[cell] == 0) {
        cells.set(cell);
      }
    }
    return cells;
  }

  /** Returns the cells that the ordinary sums do not settle. */
  private BitSet unsettled(RowKind kind) {
    BitSet cells = new BitSet();
    if (!own.has(kind.count()) || !other.has(kind.count()) || haveSameRows(kind)) {
      return cells;
    }
    double[] rows = own.sum(kind.count());
    double[] otherRows = other.sum(kind.count());
    double[] estimates = own.sum(Terms.COUNT);
    for (int cell = 0; cell < rows.length; cell++) {
      if (rows[cell] != otherRows[cell] || rows[cell] != estimates[cell]) {
        cells.set(cell);
      }
    }
    for (Term term : FINGERPRINT) {
      double[] sums = own.sum(term);
      double[] otherSums = other.sum(term);
      for (int cell = 0; cell < rows.length; cell++) {
        if (sums[cell] != otherSums[cell]) {
          cells.set(cell);
        }
      }
    }
    for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
      cells.set(cell, rows[cell] > 0 && otherRows[cell] > 0);
    }
    return cells;
  }

  /** Returns the cells in which the recorded sums leave the two with unequal numbers of rows. */
  private BitSet inconsistent(RowKind kind) {
    double[] rows = own.sum(kind.count());
    double[] lost = own.sum(savedName(kind.count(), otherName));
    double[] otherRows = other.sum(kind.count());
    double[] otherLost = other.sum(savedName(kind.count(), ownName));
    BitSet cells = new BitSet();
    for (int cell = 0; cell < rows.length; cell++) {
      if (rows[cell] - lost[cell] != otherRows[cell] - otherLost[cell]) {
        cells.set(cell);
      }
    }
    return cells;
  }
}
