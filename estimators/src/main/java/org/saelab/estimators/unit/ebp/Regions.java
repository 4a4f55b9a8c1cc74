package org.saelab.estimators.unit.ebp;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saelab.estimators.indicator.SortedValues;
import org.saelab.estimators.indicator.Statistic;

/**
 * Sets of domains, such as provinces and the nation, whose Gini, quantiles and users' own
 * statistics are worked out on the units of all their simulated domains together.
 */
final class Regions {
  /** A larger region gets a {@link ValueHistogram}, unless a user's statistic needs its units. */
  private static final int MOST_SORTED = 1000;

  private final List<Statistic> statistics;
  private final boolean hasOwn;

  /** Each region's domains that have any units. */
  private final int[][] members;

  private final int[] units;

  /** By region, the y that are two standard deviations of t below its mean, and one below. */
  private final double[][] lowValues;

  /** Each domain's regions of several domains, from the largest down. */
  private final int[][] regionsOf;

  private final int[] order;

  /**
   * Prepares the regions.
   *
   * @param spreads by domain, roughly the mean and the standard deviation of t
   */
  Regions(
      int[][] sets,
      List<CensusDomain> census,
      List<Statistic> statistics,
      Transformation transformation,
      double[][] spreads) {
    this.statistics = statistics;
    hasOwn = statistics.stream().anyMatch(statistic -> statistic.own() != null);
    int[] sizes = census.stream().mapToInt(CensusDomain::units).toArray();
    members = new int[sets.length][];
    units = new int[sets.length];
    lowValues = new double[sets.length][];
    for (int g = 0; g < sets.length; g++) {
      members[g] = Arrays.stream(sets[g]).filter(d -> sizes[d] > 0).toArray();
      units[g] = Arrays.stream(members[g]).map(d -> sizes[d]).sum();
      double mean = 0;
      for (int d : members[g]) {
        mean += spreads[d][0] * sizes[d] / units[g];
      }
      double variance = 0;
      for (int d : members[g]) {
        variance += Math.pow(Math.hypot(spreads[d][0] - mean, spreads[d][1]), 2) * sizes[d];
      }
      double sd = Math.sqrt(variance / units[g]);
      lowValues[g] =
          new double[] {transformation.invert(mean - 2 * sd), transformation.invert(mean - sd)};
    }
    IntArrayList[] found =
        Stream.generate(IntArrayList::new).limit(sizes.length).toArray(IntArrayList[]::new);
    IntStream.range(0, sets.length)
        .filter(g -> members[g].length > 1)
        .boxed()
        .sorted(Comparator.comparingInt(g -> -members[g].length))
        .forEach(g -> Arrays.stream(members[g]).forEach(d -> found[d].add((int) g)));
    regionsOf = Arrays.stream(found).map(IntArrayList::toIntArray).toArray(int[][]::new);
    order = IntStream.range(0, sizes.length).filter(d -> sizes[d] > 0).toArray();
    IntArrays.stableSort(order, (a, b) -> Arrays.compare(regionsOf[a], regionsOf[b]));
  }

  int count() {
    return members.length;
  }

  int[] members(int region) {
    return members[region];
  }

  /** Tells whether any region needs its domains' values pooled. */
  boolean arePooled() {
    return Arrays.stream(members).anyMatch(domains -> domains.length > 1)
        && !statistics.stream().allMatch(Statistic::isAdditive);
  }

  /** Returns the domains with units, in an order that keeps few regions unfinished at a time. */
  int[] order() {
    return order;
  }

  /** Returns how many of some threads can each hold a pass of so many draws in half of the heap. */
  int threadsThatFit(int threads, int draws) {
    double bytes = hasOwn ? 32.0 * draws * Arrays.stream(units).max().orElse(0) : 0;
    return (int) Math.max(1, Math.min(threads, Runtime.getRuntime().maxMemory() / 2.0 / bytes));
  }

  /** Some simulated censuses, which one thread fills a domain at a time. */
  final class Pass {
    private final int draws;
    private final Map<Integer, ValuePool[]> unfinished = new HashMap<>();
    private final int[] finishedDomains = new int[members.length];

    /** By region, draw and statistic. */
    private final double[][][] results;

    Pass(int draws) {
      this.draws = draws;
      results = new double[members.length][draws][statistics.size()];
    }

    void add(int domain, int draw, SortedValues values) {
      for (int g : regionsOf[domain]) {
        unfinished.computeIfAbsent(g, this::pools)[draw].add(values);
      }
    }

    /** Says that all of a domain's draws are added. */
    void finish(int domain) {
      for (int g : regionsOf[domain]) {
        if (++finishedDomains[g] == members[g].length) {
          ValuePool[] pools = unfinished.computeIfAbsent(g, this::pools);
          unfinished.remove(g);
          OwnStatistics own = new OwnStatistics(statistics, units[g]);
          for (int draw = 0; draw < draws; draw++) {
            pools[draw].write(statistics, own, results[g][draw]);
          }
          own.flush();
        }
      }
    }

    /** Returns a finished region's statistics in each draw. */
    double[][] results(int region) {
      return results[region];
    }

    private ValuePool[] pools(int g) {
      ValuePool[] pools = new ValuePool[draws];
      for (int draw = 0; draw < draws; draw++) {
        pools[draw] =
            hasOwn || units[g] <= MOST_SORTED
                ? new ValuePool.Exact(units[g])
                : new ValueHistogram(lowValues[g][0], lowValues[g][1]);
      }
      return pools;
    }
  }
}
