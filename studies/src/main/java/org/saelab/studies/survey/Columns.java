package org.saelab.studies.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.saelab.core.Indices;
import org.saelab.population.InputException;
import org.saelab.results.table.Sheet;

/** The columns of a population or a drawn sample, from a file or from a user's code. */
interface Columns {
  /** Each row's place among a column's distinct values, which are in order. */
  record Codes(int[] ofRow, List<String> labels) {
    String label(int row) {
      return labels.get(ofRow[row]);
    }

    int[][] members() {
      return Indices.byCode(ofRow, labels.size());
    }

    static Codes one(int rows) {
      return new Codes(new int[rows], List.of("all"));
    }

    /** Numbers the values that some rows stand for, in a given order of those rows. */
    static Codes of(Indices.Coding coding, IntFunction<String> label, Comparator<Integer> order) {
      List<Integer> firsts = new ArrayList<>(Arrays.stream(coding.firsts()).boxed().toList());
      firsts.sort(order);
      int[] ranks = new int[firsts.size()];
      for (int rank = 0; rank < ranks.length; rank++) {
        ranks[coding.codes()[firsts.get(rank)]] = rank;
      }
      return new Codes(
          Indices.pick(ranks, coding.codes()), firsts.stream().map(label::apply).toList());
    }
  }

  int rows();

  boolean has(String name);

  /** Tells whether two names are those of one column. */
  boolean isSame(String first, String second);

  /** Returns a column in which no number is missing. */
  double[] numbers(String name);

  /** Returns a column of names, none of which is blank. */
  Codes codes(String name);

  /** Returns every column but one. */
  Sheet without(String name);

  InputException error(int row, String name, String cause);
}
