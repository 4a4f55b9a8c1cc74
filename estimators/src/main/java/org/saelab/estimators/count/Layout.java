package org.saelab.estimators.count;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * The order in which a chain holds the areas: by level, then period, then region. Each set of areas
 * that a move concerns is then a range of places in an array.
 */
final class Layout {
  static final int DOMAIN = 0;
  static final int REGION = 1;
  static final int NATION = 2;
  static final int LEVELS = 3;

  /** The place of a benchmark that the data lack. */
  static final int NONE = -1;

  /** The domains that share all their benchmarks, and the place of their region. */
  record Group(int from, int to, int region) {}

  /** The row of the data at each place. */
  final int[] rows;

  final int size;

  /** The domains come first, and the benchmarks after them. */
  final int domains;

  final int periods;

  /** The steps of the random walks that lead to each period; the first starts from 0. */
  final double[] gaps;

  private final List<CountData.Area> areas;
  private final int[] starts;
  private final Group[][] groups;

  Layout(CountData data) {
    areas = data.areas();
    size = areas.size();
    Comparator<CountData.Area> order =
        Comparator.comparing(CountData.Area::level)
            .thenComparingInt(CountData.Area::time)
            .thenComparing(CountData.Area::region);
    rows = IntStream.range(0, size).toArray();
    IntArrays.stableSort(rows, (a, b) -> order.compare(areas.get(a), areas.get(b)));
    int[] times = areas.stream().mapToInt(CountData.Area::time).distinct().sorted().toArray();
    periods = times.length;
    gaps = ArrayMaths.tabulate(periods, t -> t == 0 ? 1 : times[t] - times[t - 1]);
    starts = new int[LEVELS * periods + 1];
    for (CountData.Area area : areas) {
      starts[area.level().ordinal() * periods + Arrays.binarySearch(times, area.time()) + 1]++;
    }
    for (int i = 1; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
    domains = start(REGION, 0);
    groups = new Group[periods][];
    Arrays.setAll(groups, this::findGroups);
  }

  private Group[] findGroups(int period) {
    Map<String, Integer> regions = new HashMap<>();
    for (int i = start(REGION, period); i < start(REGION, period + 1); i++) {
      regions.put(area(i).region(), i);
    }
    List<Group> found = new ArrayList<>();
    int end = start(DOMAIN, period + 1);
    int from = start(DOMAIN, period);
    for (int to = from + 1; to <= end; to++) {
      int region = regions.getOrDefault(area(from).region(), NONE);
      if (to == end || regions.getOrDefault(area(to).region(), NONE) != region) {
        found.add(new Group(from, to, region));
        from = to;
      }
    }
    return found.toArray(Group[]::new);
  }

  CountData.Area area(int place) {
    return areas.get(rows[place]);
  }

  /** The first place of a level in a period, which is also the end of the period before. */
  int start(int level, int period) {
    return starts[level * periods + period];
  }

  /** The first place of a level, which is also the end of the level before. */
  int start(int level) {
    return starts[level * periods];
  }

  Group[] groups(int period) {
    return groups[period];
  }

  int nation(int period) {
    return start(NATION, period) < start(NATION, period + 1) ? start(NATION, period) : NONE;
  }

  /** Returns each area's 1 / √n. */
  double[] inverseRootSizes() {
    return ArrayMaths.tabulate(size, i -> 1 / Math.sqrt(Math.max(1, area(i).size())));
  }

  /** Adds up a range, in two sums so that the additions wait less for each other. */
  static double sum(double[] values, int from, int to) {
    double even = 0;
    double odd = 0;
    int i = from;
    for (; i + 1 < to; i += 2) {
      even += values[i];
      odd += values[i + 1];
    }
    return even + odd + (i < to ? values[i] : 0);
  }
}
