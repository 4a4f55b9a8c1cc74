package org.saelab.analysis.estimate.units;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.estimators.unit.ClusterSizes;
import org.saelab.tables.Batch;
import org.saelab.tables.Table;

/**
 * Finds the sample's clusters in a population with a row for each unit, and counts the units of all
 * its clusters. A cluster is known by a 64-bit hash of its codes, so that no text is kept. A domain
 * in which the two files disagree is taken as not naming its clusters.
 */
final class CensusClusters {
  /** The key of a row with a blank code. */
  private static final long BLANK = 0;

  /** One domain's clusters, numbered as in a CensusDomain. */
  final class Tally {
    private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap(2);
    private final IntArrayList sampled = new IntArrayList();
    private final IntArrayList otherSizes = new IntArrayList();
    private boolean isSound = true;

    /** Counts some units of one cluster, and returns that cluster. */
    int add(long key, int units) {
      isSound &= key != BLANK;
      int cluster = numbers.getOrDefault(key, -1 - otherSizes.size());
      if (cluster >= 0) {
        sizes[cluster] += units;
      } else if (cluster == -1 - otherSizes.size()) {
        numbers.put(key, cluster);
        otherSizes.add(units);
      } else {
        otherSizes.set(-1 - cluster, otherSizes.getInt(-1 - cluster) + units);
      }
      return cluster;
    }

    /** Checks the cluster in which a sampled unit was found. */
    void link(int unit, int cluster) {
      isSound &= sample.ofUnit[unit] == cluster;
    }

    private boolean agrees() {
      return isSound && sampled.intStream().allMatch(c -> sizes[c] >= sampledUnits[c]);
    }
  }

  private final SampleClusters sample;
  private final Table shape;
  private final int[] columns;
  private final double[] sizes;
  private final int[] sampledUnits;
  private final Map<String, Tally> tallies = new HashMap<>();

  /** The population's strata are part of a cluster's codes, if it has them. */
  CensusClusters(SampleClusters sample, RoleTable roles, Table shape) {
    Table ofSample = roles.table();
    int psuColumn = sample.psuColumn < 0 ? -1 : psuColumn(roles, sample.psuColumn, shape);
    this.sample = sample;
    this.shape = shape;
    int[] strata =
        Arrays.stream(sample.strataColumns)
            .filter(column -> shape.find(ofSample.headers().get(column)) >= 0)
            .toArray();
    IntStream found = Arrays.stream(strata).map(c -> shape.find(ofSample.headers().get(c)));
    columns =
        psuColumn < 0 ? new int[0] : IntStream.concat(found, IntStream.of(psuColumn)).toArray();
    int[] own = IntStream.concat(Arrays.stream(strata), IntStream.of(sample.psuColumn)).toArray();
    sizes = new double[sample.firsts.length];
    sampledUnits = new int[sizes.length];
    Arrays.stream(sample.ofUnit).forEach(cluster -> sampledUnits[cluster]++);
    for (int cluster = 0; cluster < sizes.length; cluster++) {
      long key = BLANK;
      for (String code : sample.codes(sample.firsts[cluster], own)) {
        key = extended(key, code);
      }
      Tally tally = tally(sample.domain(sample.firsts[cluster]));
      // Of two clusters that the population cannot tell apart, the first gets no units.
      tally.numbers.put(key, cluster);
      tally.sampled.add(cluster);
    }
  }

  /**
   * Returns the column that is given for the population, or else the one with the sample's header,
   * or −1.
   */
  private static int psuColumn(RoleTable roles, int ofSample, Table shape) {
    if (!roles.isGiven("population_psu")) {
      return shape.find(roles.table().headers().get(ofSample));
    }
    String header = roles.header("population_psu");
    return header.isEmpty() ? -1 : shape.column(header);
  }

  /** Tells whether the population has a column of the PSUs. */
  boolean areRead() {
    return columns.length > 0;
  }

  IntStream columns() {
    return Arrays.stream(columns);
  }

  Tally tally(String domain) {
    return tallies.computeIfAbsent(domain, name -> new Tally());
  }

  /** Returns a row's key. Any thread may call it. */
  long key(Batch batch, int row) {
    long key = BLANK;
    for (int column : columns) {
      String code = batch.codeOrBlank(row, column);
      if (code.isEmpty()) {
        return BLANK;
      }
      key = extended(key, code);
    }
    return key;
  }

  private static long extended(long key, String code) {
    long hash = HashCommon.murmurHash3(key + code.length());
    for (int i = 0; i < code.length(); i++) {
      hash = HashCommon.mix(hash + code.charAt(i));
    }
    return hash;
  }

  /**
   * Returns the sizes. If most sampled domains disagree, the files have different codes, and the
   * domains that agree do so by chance.
   */
  ClusterSizes sizes(List<String> domains, Consumer<String> warnings) {
    ClusterSizes unnamed = ClusterSizes.unnamed(domains.size());
    if (!areRead()) {
      return unnamed;
    }
    List<String> sampled = domains.stream().filter(d -> !tally(d).sampled.isEmpty()).toList();
    List<String> odd = domains.stream().filter(d -> !tally(d).agrees()).toList();
    boolean areOthers =
        2 * sampled.stream().filter(d -> !tally(d).agrees()).count() > sampled.size();
    if (!odd.isEmpty()) {
      warnings.accept(
          "%s: the column '%s' is blank or does not match the sample's clusters in %s of the domains, such as '%s'. So %s."
              .formatted(
                  shape.name(),
                  shape.headers().get(columns[columns.length - 1]),
                  odd.size(),
                  odd.get(0),
                  areOthers ? "it is not used" : "their clusters' effects are not predicted"));
    }
    double[] squares = unnamed.otherSquares();
    for (int d = 0; d < squares.length && !areOthers; d++) {
      Tally tally = tally(domains.get(d));
      if (tally.agrees()) {
        squares[d] = tally.otherSizes.intStream().mapToDouble(size -> (double) size * size).sum();
      }
    }
    return new ClusterSizes(sizes, squares);
  }
}
