package org.saelab.analysis.sample;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saelab.tables.Table;
import org.saelab.tables.cells.TotalNames;

/** Finds the rows of a frame that sum up its other rows, and are no units. */
final class FrameTotals {
  /** A smaller size can be the sum of the others by chance, so only its name makes it a total. */
  private static final double LEAST_UNNAMED = 1000;

  private static final int FEWEST_PARTS = 4;

  private FrameTotals() {}

  /**
   * Returns the rows with a total's name whose size is the sum of the frame's or their stratum's.
   * Failing those, it returns the one row called "Total" unless another is larger, or else a row
   * that is exactly the sum of the others.
   */
  static BitSet of(Table frame, @Nullable String strata, @Nullable String sizeColumn) {
    BitSet named = rowsWith(frame, TotalNames::isTotal);
    BitSet lone = named.cardinality() == 1 && frame.rowCount() > 2 ? named : new BitSet();
    if (sizeColumn == null) {
      return lone.isEmpty() || isDenied(frame, lone.nextSetBit(0)) ? new BitSet() : lone;
    }
    double[] sizes = frame.amounts(frame.column(sizeColumn));
    int column = strata == null ? -1 : frame.column(strata);
    BitSet totals =
        confirmed(
            rowsWith(frame, TotalNames::mayBeTotal),
            sizes,
            row -> column < 0 ? "" : frame.text(row, column));
    return totals.isEmpty() && sizes.length > 0 ? largestIfTotal(sizes, lone) : totals;
  }

  /** Returns the largest row if it is the lone one called "Total", or the sum of the others. */
  private static BitSet largestIfTotal(double[] sizes, BitSet lone) {
    BitSet totals = new BitSet();
    int largest = 0;
    double sum = 0;
    for (int row = 0; row < sizes.length; row++) {
      largest = sizes[row] > sizes[largest] ? row : largest;
      sum += sizes[row];
    }
    boolean isSum =
        sizes.length > FEWEST_PARTS
            && sizes[largest] >= LEAST_UNNAMED
            && Math.abs(sum / sizes[largest] - 2) < 1e-9
            && (largest == 0 || largest == sizes.length - 1);
    totals.set(largest, isSum || lone.get(largest));
    return totals;
  }

  /** A row with figures is no total if none of them is the largest of its column. */
  private static boolean isDenied(Table frame, int row) {
    boolean hasFigures = false;
    for (int column = 0; column < frame.headers().size(); column++) {
      double own = frame.numberOrNaN(row, column);
      int compared = column;
      hasFigures |= !Double.isNaN(own);
      if (!Double.isNaN(own)
          && IntStream.range(0, frame.rowCount())
              .noneMatch(other -> frame.numberOrNaN(other, compared) > own)) {
        return false;
      }
    }
    return hasFigures;
  }

  private static BitSet confirmed(BitSet candidates, double[] sizes, IntFunction<String> strata) {
    Map<String, Double> ofStrata = new HashMap<>();
    double whole = 0;
    for (int row = 0; row < sizes.length; row++) {
      if (!candidates.get(row)) {
        ofStrata.merge(strata.apply(row), sizes[row], Double::sum);
        whole += sizes[row];
      }
    }
    BitSet totals = new BitSet();
    for (int row : candidates.stream().toArray()) {
      double ofStratum = ofStrata.getOrDefault(strata.apply(row), 0.0);
      totals.set(
          row, TotalNames.isSum(sizes[row], whole) || TotalNames.isSum(sizes[row], ofStratum));
    }
    return totals;
  }

  /** Looks in the columns of words, as any of them may name the units. */
  private static BitSet rowsWith(Table frame, Predicate<String> isName) {
    BitSet rows = new BitSet();
    for (int row = 0; row < frame.rowCount(); row++) {
      for (int column = 0; column < frame.headers().size(); column++) {
        if (Double.isNaN(frame.numberOrNaN(row, column)) && isName.test(frame.text(row, column))) {
          rows.set(row);
        }
      }
    }
    return rows;
  }
}
