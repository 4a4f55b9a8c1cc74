package org.saelab.estimators.unit.ebp;

import java.util.Arrays;
import java.util.List;
import org.saelab.estimators.indicator.SortedValues;
import org.saelab.estimators.indicator.Statistic;

/**
 * The values of a large region as the weight and the sum in each of 2,048 bins, so that they need
 * no sort. With z = (y − origin) / unit, each doubling of 1 + |z| has 128 bins of equal width,
 * which suits a long upper tail, and takes no logarithm. The Gini is that of the bins' means, and a
 * quantile is interpolated within its bin.
 */
final class ValueHistogram implements ValuePool {
  private static final int BITS = 7;
  private static final int DROPPED_BITS = 52 - BITS;
  private static final long ONE = Double.doubleToRawLongBits(1);

  /** The bins below the origin, and those above it. The outermost two are open-ended. */
  private static final int BELOW = 3 << BITS;

  private static final int ABOVE = 13 << BITS;

  private final double origin;
  private final double unit;
  private final double[] weights = new double[BELOW + ABOVE];
  private final double[] sums = new double[BELOW + ABOVE];
  private double total;

  /**
   * Lays out the bins.
   *
   * @param origin a low value, with some 2% of the others below it
   * @param next a value with some 16% below it
   */
  ValueHistogram(double origin, double next) {
    this.origin = origin;
    unit = next > origin ? next - origin : 1;
  }

  @Override
  public void add(SortedValues domain) {
    double[] y = domain.y();
    double[] sizes = domain.weights();
    double scale = 1 / unit;
    for (int i = 0; i < y.length; i++) {
      double z = (y[i] - origin) * scale;
      int steps = (int) ((Double.doubleToRawLongBits(1 + Math.abs(z)) - ONE) >>> DROPPED_BITS);
      int bin = z < 0 ? Math.max(0, BELOW - 1 - steps) : BELOW + Math.min(ABOVE - 1, steps);
      double weight = sizes == null ? 1 : sizes[i];
      weights[bin] += weight;
      sums[bin] += weight * y[i];
    }
    total += domain.total();
  }

  @Override
  public void write(List<Statistic> statistics, OwnStatistics own, double[] result) {
    double[] reached = weights.clone();
    double[] means = new double[weights.length];
    for (int bin = 0; bin < means.length; bin++) {
      reached[bin] += bin > 0 ? reached[bin - 1] : 0;
      means[bin] = weights[bin] > 0 ? sums[bin] / weights[bin] : 0;
    }
    for (int k = 0; k < result.length; k++) {
      Statistic statistic = statistics.get(k);
      if (statistic.kind() == Statistic.Kind.GINI) {
        result[k] = new SortedValues(means, weights, total).of(statistic);
      } else if (!statistic.isAdditive()) {
        result[k] = atWeight((total - 1) * statistic.level() + 0.5, reached, means);
      }
    }
  }

  /** Returns the value that has some weight below it. */
  private double atWeight(double below, double[] reached, double[] means) {
    int found = Arrays.binarySearch(reached, Math.min(below, reached[reached.length - 1]));
    int bin = found >= 0 ? found : -found - 1;
    while (bin > 0 && weights[bin] == 0) {
      bin--;
    }
    if (bin == 0 || bin == weights.length - 1) {
      return means[bin];
    }
    return edge(bin + 1) - (edge(bin + 1) - edge(bin)) * (reached[bin] - below) / weights[bin];
  }

  /** Returns where a bin begins. */
  private double edge(int bin) {
    double z = Double.longBitsToDouble(ONE + ((long) Math.abs(bin - BELOW) << DROPPED_BITS)) - 1;
    return origin + unit * (bin < BELOW ? -z : z);
  }
}
