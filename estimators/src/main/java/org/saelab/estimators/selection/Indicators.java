package org.saelab.estimators.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A sparse matrix of zeros and ones.
 *
 * @param terms what each column indicates
 * @param ones the rows in which each column is 1
 */
public record Indicators(int rows, List<Term> terms, List<int[]> ones) {
  /** A level of one factor, or of each of two; the second factor is −1 for a main effect. */
  public record Term(int factor, int level, int otherFactor, int otherLevel) {
    /** Tells whether a domain has it, given the domain's level of each factor. */
    public boolean holds(IntUnaryOperator levels) {
      return levels.applyAsInt(factor) == level
          && (otherFactor < 0 || levels.applyAsInt(otherFactor) == otherLevel);
    }

    /** Returns it as the estimate command reads it, given the way to name a factor's level. */
    public String name(BiFunction<Integer, Integer, String> names) {
      return names.apply(factor, level)
          + (otherFactor < 0 ? "" : ":" + names.apply(otherFactor, otherLevel));
    }
  }

  /**
   * Builds all main effects and two-way interactions, with level 0 as each factor's reference. The
   * columns that would be all zero are left out.
   *
   * @param levels by factor, then row
   */
  public static Indicators ofFactors(int[][] levels) {
    Indicators all = new Indicators(levels[0].length, new ArrayList<>(), new ArrayList<>());
    for (int a = 0; a < levels.length; a++) {
      all.addColumns(levels, a, -1);
    }
    for (int a = 0; a < levels.length; a++) {
      for (int b = a + 1; b < levels.length; b++) {
        all.addColumns(levels, a, b);
      }
    }
    return all;
  }

  private void addColumns(int[][] levels, int a, int b) {
    Map<Long, IntStream.Builder> columns = new TreeMap<>();
    for (int row = 0; row < rows; row++) {
      if (levels[a][row] > 0 && (b < 0 || levels[b][row] > 0)) {
        columns
            .computeIfAbsent(
                ((long) levels[a][row] << 32) + (b < 0 ? 0 : levels[b][row]),
                key -> IntStream.builder())
            .add(row);
      }
    }
    columns.forEach(
        (key, members) -> {
          terms.add(new Term(a, (int) (key >> 32), b, key.intValue()));
          ones.add(members.build().toArray());
        });
  }

  public int width() {
    return terms.size();
  }

  public Indicators select(int[] columns) {
    return new Indicators(
        rows,
        Arrays.stream(columns).mapToObj(terms::get).toList(),
        Arrays.stream(columns).mapToObj(ones::get).toList());
  }

  /** Returns the columns that are 1 in each row. */
  int[][] byRow() {
    List<IntStream.Builder> lists = Stream.generate(IntStream::builder).limit(rows).toList();
    for (int column = 0; column < width(); column++) {
      for (int row : ones.get(column)) {
        lists.get(row).add(column);
      }
    }
    return lists.stream().map(list -> list.build().toArray()).toArray(int[][]::new);
  }
}
