package org.saelab.core;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Numbers items by their keys, groups them by those numbers, and picks values at given rows. */
public final class Indices {
  /**
   * Distinct keys, numbered in order of first appearance.
   *
   * @param codes each item's number
   * @param firsts the first item with each number
   */
  public record Coding(int[] codes, int[] firsts) {
    public int count() {
      return firsts.length;
    }
  }

  private Indices() {}

  public static Coding code(int items, IntFunction<?> key) {
    Map<Object, Integer> seen = new HashMap<>();
    IntStream.Builder firsts = IntStream.builder();
    int[] codes = new int[items];
    for (int item = 0; item < items; item++) {
      Integer code = seen.putIfAbsent(key.apply(item), seen.size());
      codes[item] = code == null ? seen.size() - 1 : code;
      if (code == null) {
        firsts.add(item);
      }
    }
    return new Coding(codes, firsts.build().toArray());
  }

  /** Returns the items with each code, in order. */
  public static int[][] byCode(int[] codes, int count) {
    int[] sizes = new int[count];
    for (int code : codes) {
      sizes[code]++;
    }
    int[][] members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int item = codes.length - 1; item >= 0; item--) {
      members[codes[item]][--sizes[codes[item]]] = item;
    }
    return members;
  }

  /** Returns the values at the given rows, in the order of those rows. */
  public static double[] pick(double[] values, int[] rows) {
    double[] picked = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      picked[i] = values[rows[i]];
    }
    return picked;
  }

  public static int[] pick(int[] values, int[] rows) {
    int[] picked = new int[rows.length];
    Arrays.setAll(picked, i -> values[rows[i]]);
    return picked;
  }

  public static boolean[] pick(boolean[] flags, int[] rows) {
    boolean[] picked = new boolean[rows.length];
    for (int i = 0; i < rows.length; i++) {
      picked[i] = flags[rows[i]];
    }
    return picked;
  }
}
