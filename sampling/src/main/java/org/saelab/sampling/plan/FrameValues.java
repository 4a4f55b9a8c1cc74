package org.saelab.sampling.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.saelab.core.Indices;
import org.saelab.sampling.Balance;
import org.saelab.sampling.DesignKind;

/**
 * What a design knows of each unit before it draws.
 *
 * @param sizes the measures of size
 * @param allocateBy the values whose spread in a stratum decides its share of the sample, if any do
 */
public record FrameValues(double[] sizes, double @Nullable [] allocateBy, Balance balance) {
  /** Reads the named columns of a whole frame, and refuses collinear ones to balance on. */
  public static FrameValues read(
      DesignKind kind,
      double[] sizes,
      @Nullable String allocateBy,
      List<String> balance,
      Function<String, double[]> columns) {
    return new FrameValues(
        sizes,
        allocateBy == null ? null : columns.apply(allocateBy),
        Balance.of(kind, balance, balance.stream().map(columns).toArray(double[][]::new), sizes));
  }

  /** Returns the values of some of the units. */
  FrameValues of(int[] units) {
    return map(column -> Indices.pick(column, units));
  }

  /** Returns the values of clusters of units, each of which is the sum over its members. */
  public FrameValues summedOver(int[][] members) {
    return map(
        column ->
            Arrays.stream(members)
                .mapToDouble(units -> Arrays.stream(units).mapToDouble(unit -> column[unit]).sum())
                .toArray());
  }

  private FrameValues map(UnaryOperator<double[]> change) {
    double[][] balanced = Arrays.stream(balance.columns()).map(change).toArray(double[][]::new);
    return new FrameValues(
        change.apply(sizes),
        allocateBy == null ? null : change.apply(allocateBy),
        new Balance(balance.kind(), balanced));
  }
}
