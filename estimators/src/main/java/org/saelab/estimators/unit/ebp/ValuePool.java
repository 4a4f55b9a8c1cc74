package org.saelab.estimators.unit.ebp;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.ArrayMaths;
import org.saelab.estimators.indicator.SortedValues;
import org.saelab.estimators.indicator.Statistic;

/** Gathers the values of a region in one simulated census, a domain at a time. */
interface ValuePool {
  void add(SortedValues domain);

  /** Writes the statistics that do not add up. A user's own are left to {@code own}. */
  void write(List<Statistic> statistics, OwnStatistics own, double[] result);

  /** Keeps every value, and sorts them at the end. */
  final class Exact implements ValuePool {
    private final double[] y;
    private double @Nullable [] weights;
    private int count;
    private double total;

    Exact(int units) {
      y = new double[units];
    }

    @Override
    public void add(SortedValues domain) {
      int more = domain.y().length;
      System.arraycopy(domain.y(), 0, y, count, more);
      double[] given = domain.weights();
      if (given != null) {
        if (weights == null) {
          weights = ArrayMaths.filled(y.length, 1);
        }
        System.arraycopy(given, 0, weights, count, more);
      }
      count += more;
      total += domain.total();
    }

    @Override
    public void write(List<Statistic> statistics, OwnStatistics own, double[] result) {
      if (weights == null) {
        Arrays.sort(y);
      } else {
        DoubleArrays.quickSort(y, weights);
      }
      own.write(new SortedValues(y, weights, total), result);
    }
  }
}
