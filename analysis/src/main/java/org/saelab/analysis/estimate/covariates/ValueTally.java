package org.saelab.analysis.estimate.covariates;

import it.unimi.dsi.fastutil.doubles.Double2LongOpenHashMap;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.saelab.core.text.Numbers;

/** Sums up a covariate's values in one file, in constant memory. */
public final class ValueTally {
  /** A covariate with no more whole values than these may be a code. */
  private static final int MOST_CODES = 20;

  private final Double2LongOpenHashMap codes = new Double2LongOpenHashMap();
  private final Peak top = new Peak();
  private final Peak bottom = new Peak();
  private boolean isCoded = true;
  private long count;
  private long nonzero;
  private long runs;
  private double last = Double.NaN;
  private double sum;

  /** The greatest value, how often it comes, and the next greatest. */
  private static final class Peak {
    double value = Double.NEGATIVE_INFINITY;
    double next = Double.NEGATIVE_INFINITY;
    long count;

    void add(double added, int times) {
      if (added > value) {
        next = value;
        value = added;
        count = times;
      } else if (added == value) {
        count += times;
      } else if (added > next) {
        next = added;
      }
    }
  }

  public static ValueTally of(double[] values) {
    ValueTally tally = new ValueTally();
    Arrays.stream(values).forEach(value -> tally.add(value, 1));
    return tally;
  }

  void add(double value, int times) {
    count += times;
    nonzero += value == 0 ? 0 : times;
    runs += value == last ? 0 : 1;
    last = value;
    sum += times * value;
    top.add(value, times);
    bottom.add(-value, times);
    if (isCoded) {
      // Adding 0 turns −0 into 0.
      codes.addTo(value + 0.0, times);
      isCoded = value == Math.rint(value) && codes.size() <= MOST_CODES;
    }
  }

  long count() {
    return count;
  }

  long nonzero() {
    return nonzero;
  }

  /** Counts neighbouring rows with one value once, as they may be one cluster and so one draw. */
  public long runs() {
    return runs;
  }

  double meanOfNonzero() {
    return sum / (double) nonzero;
  }

  public double min() {
    return -bottom.value;
  }

  public double max() {
    return top.value;
  }

  /** Tells whether the values are a few whole numbers. */
  public boolean isCoded() {
    return isCoded;
  }

  /** Returns the values of a coded covariate, in order. */
  public double[] codes() {
    return codes.keySet().doubleStream().sorted().toArray();
  }

  long countOf(double code) {
    return codes.get(code);
  }

  /**
   * Returns an extreme value such as 9, 998 or −99 that another file lacks, and that lies further
   * from the other values of both than twice their range.
   */
  OptionalDouble missingCode(ValueTally other) {
    double high = Math.max(top.next, other.max());
    double low = Math.min(min(), other.min());
    if (isMissingCode(max(), top.count) && high > low && max() - high >= 2 * (high - low)) {
      return OptionalDouble.of(max());
    }
    high = Math.max(max(), other.max());
    low = Math.min(-bottom.next, other.min());
    return isMissingCode(min(), bottom.count) && high > low && low - min() >= 2 * (high - low)
        ? OptionalDouble.of(min())
        : OptionalDouble.empty();
  }

  /** One 9 can be a count's tail. */
  private static boolean isMissingCode(double value, long times) {
    return Numbers.full(value).matches(times > 1 ? "-?(9+[78]?|88+)|-[78]" : "-?9+[789]");
  }

  /** Returns the values in words, as in "is 0 or 1" or "runs from 2 to 35". */
  public String describe() {
    if (isCoded && codes.size() <= 5) {
      return "is " + String.join(" or ", Arrays.stream(codes()).mapToObj(Numbers::full).toList());
    }
    return "runs from %s to %s".formatted(Numbers.full(min()), Numbers.full(max()));
  }
}
