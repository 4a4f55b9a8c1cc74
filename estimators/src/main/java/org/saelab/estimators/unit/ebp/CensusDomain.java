package org.saelab.estimators.unit.ebp;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenCustomHashMap;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHash;
import it.unimi.dsi.fastutil.shorts.ShortArrayList;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The census units of one domain whose values are to be predicted. Units with the same covariates,
 * size and cluster are one pattern. A term of the model, such as a factor, fills at most one column
 * for a unit, so only that column and its value are kept; and either is kept once if all the units
 * agree on it.
 */
public final class CensusDomain {
  private final short[][] columns;
  private final double[][] values;
  private final double[] sizes;
  private final int[] counts;

  /** Each pattern's place among the domain's clusters, and each of those's number. */
  private final int[] places;

  private final int[] clusters;
  private final double[] linkedSizes;

  /** Gathers a domain's units. */
  public static final class Builder {
    private final ShortArrayList[] columns;

    /** Each term's values, and then the sizes. A list of one stands for all the units so far. */
    private final DoubleArrayList[] values;

    private final IntArrayList clusters = new IntArrayList();
    private int units;

    /** How many each of the first units stands for. Any later one stands for itself. */
    private final IntArrayList repeats = new IntArrayList();

    public Builder(int terms) {
      columns = Stream.generate(ShortArrayList::new).limit(terms).toArray(ShortArrayList[]::new);
      values =
          Stream.generate(DoubleArrayList::new).limit(terms + 1L).toArray(DoubleArrayList[]::new);
    }

    /**
     * Adds a unit, given each term's column and value. Its size is what it counts for in an
     * indicator.
     */
    public void add(int[] ofTerms, double[] termValues, double size) {
      for (int term = 0; term <= columns.length; term++) {
        double value = term < columns.length ? termValues[term] : size;
        DoubleArrayList list = values[term];
        if (list.size() != 1 || list.getDouble(0) != value) {
          while (list.size() < units) {
            list.add(list.getDouble(0));
          }
          list.add(value);
        }
      }
      for (int term = 0; term < columns.length; term++) {
        ShortArrayList list = columns[term];
        if (list.size() != 1 || list.getShort(0) != ofTerms[term]) {
          while (list.size() < units) {
            list.add(list.getShort(0));
          }
          list.add((short) ofTerms[term]);
        }
      }
      units++;
    }

    /** Adds a unit of a census that names its clusters; see {@link CensusDomain#clusters}. */
    public void add(int[] ofTerms, double[] termValues, double size, int cluster) {
      add(ofTerms, termValues, size);
      clusters.add(cluster);
    }

    /** Makes the unit that was added last stand for so many. */
    public void repeatLast(int count) {
      while (repeats.size() < units - 1) {
        repeats.add(1);
      }
      repeats.add(count);
    }

    /** Forgets the units' clusters, where they prove not to be the sample's. */
    public void forgetClusters() {
      clusters.clear();
    }

    /**
     * Takes the sizes of the sampled units that keep their own y and were not added, in the
     * sample's order.
     */
    public CensusDomain build(double[] linkedSizes) {
      Int2IntOpenCustomHashMap patterns = new Int2IntOpenCustomHashMap(new Likeness());
      IntArrayList firsts = new IntArrayList();
      IntArrayList counts = new IntArrayList();
      for (int unit = 0; unit < units; unit++) {
        int pattern = patterns.getOrDefault(unit + 1, counts.size());
        if (pattern == counts.size()) {
          patterns.put(unit + 1, pattern);
          firsts.add(unit);
          counts.add(0);
        }
        counts.set(
            pattern, counts.getInt(pattern) + (unit < repeats.size() ? repeats.getInt(unit) : 1));
      }
      return new CensusDomain(this, firsts.toIntArray(), counts.toIntArray(), linkedSizes);
    }

    /** Compares units, which are numbered from 1 here, as the map keeps 0 for itself. */
    private final class Likeness implements IntHash.Strategy {
      @Override
      public int hashCode(int unit) {
        int hash = clusters.isEmpty() ? 0 : HashCommon.mix(clusters.getInt(unit - 1));
        for (ShortArrayList list : columns) {
          hash = 31 * hash + (list.size() > 1 ? list.getShort(unit - 1) : 0);
        }
        for (DoubleArrayList list : values) {
          hash =
              31 * hash
                  + (list.size() > 1 ? Double.hashCode(list.getDouble(unit - 1) * Math.PI) : 0);
        }
        return hash;
      }

      @Override
      public boolean equals(int first, int second) {
        boolean same = (first == 0) == (second == 0);
        if (same && first != 0 && !clusters.isEmpty()) {
          same = clusters.getInt(first - 1) == clusters.getInt(second - 1);
        }
        for (int term = 0; same && first != 0 && term < values.length; term++) {
          same =
              (values[term].size() == 1
                      || values[term].getDouble(first - 1) == values[term].getDouble(second - 1))
                  && (term == columns.length
                      || columns[term].size() == 1
                      || columns[term].getShort(first - 1) == columns[term].getShort(second - 1));
        }
        return same;
      }
    }
  }

  private CensusDomain(Builder units, int[] firsts, int[] counts, double[] linkedSizes) {
    this.counts = counts;
    int[] ofPatterns =
        Arrays.stream(firsts).limit(units.clusters.size()).map(units.clusters::getInt).toArray();
    clusters = new IntAVLTreeSet(ofPatterns).toIntArray();
    places = Arrays.stream(ofPatterns).map(c -> Arrays.binarySearch(clusters, c)).toArray();
    this.linkedSizes = linkedSizes;
    columns = new short[units.columns.length][];
    values = new double[columns.length][];
    for (int term = 0; term < columns.length; term++) {
      ShortArrayList all = units.columns[term];
      columns[term] = new short[Math.min(all.size(), firsts.length)];
      for (int pattern = 0; pattern < columns[term].length; pattern++) {
        columns[term][pattern] = all.getShort(firsts[pattern]);
      }
      values[term] = picked(units.values[term], firsts);
    }
    sizes = picked(units.values[columns.length], firsts);
  }

  private static double[] picked(DoubleArrayList all, int[] firsts) {
    return Arrays.stream(firsts).limit(all.size()).mapToDouble(all::getDouble).toArray();
  }

  public int patterns() {
    return counts.length;
  }

  /** Returns the number of units, linked or not. */
  int units() {
    return linkedSizes.length + Arrays.stream(counts).sum();
  }

  public int count(int pattern) {
    return counts[pattern];
  }

  /**
   * Returns the units' clusters, if they know them: their numbers in the sample, or −1, −2 and so
   * on for the domain's unsampled ones.
   */
  public int[] clusters() {
    return clusters;
  }

  /** Returns the place of a pattern's cluster among {@link #clusters}. */
  public int clusterPlace(int pattern) {
    return places[pattern];
  }

  public double size(int pattern) {
    return sizes[sizes.length == 1 ? 0 : pattern];
  }

  public double[] linkedSizes() {
    return linkedSizes;
  }

  /** Writes each pattern's x'β + an effect. */
  public void predict(double[] beta, double effect, double[] into) {
    Arrays.fill(into, effect);
    for (int term = 0; term < columns.length && into.length > 0; term++) {
      short[] column = columns[term];
      double[] value = values[term];
      if (column.length == 1 && value.length == into.length) {
        double coefficient = beta[column[0]];
        for (int pattern = 0; pattern < into.length; pattern++) {
          into[pattern] += coefficient * value[pattern];
        }
      } else {
        for (int pattern = 0; pattern < into.length; pattern++) {
          into[pattern] +=
              beta[column[column.length == 1 ? 0 : pattern]]
                  * value[value.length == 1 ? 0 : pattern];
        }
      }
    }
  }

  /** Returns Σ w x over the patterns, for a design matrix of some width. */
  public double[] sumCovariates(double[] weights, int width) {
    double[] sums = new double[width];
    for (int term = 0; term < columns.length; term++) {
      short[] column = columns[term];
      double[] value = values[term];
      for (int pattern = 0; pattern < weights.length; pattern++) {
        sums[column[column.length == 1 ? 0 : pattern]] +=
            weights[pattern] * value[value.length == 1 ? 0 : pattern];
      }
    }
    return sums;
  }

  /** Returns the sum of all the units' sizes. */
  public double people() {
    double people = Arrays.stream(linkedSizes).sum();
    for (int pattern = 0; pattern < counts.length; pattern++) {
      people += counts[pattern] * size(pattern);
    }
    return people;
  }
}
