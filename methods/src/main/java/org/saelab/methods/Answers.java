package org.saelab.methods;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.saelab.estimators.Estimates;

/** Checks what a method returns. */
public final class Answers {
  /** The columns that say how uncertain an estimate is. */
  public static final List<String> UNCERTAINTY =
      List.of(Estimates.SD, Estimates.LOWER, Estimates.UPPER);

  /** A sampler's answer may have its draws, in columns that are named so and numbered from 1. */
  public static final String DRAW = "draw_";

  /** The column of the estimated MSEs that are negative, and so give no sd; NaN for the others. */
  public static final String NEGATIVE_MSE = "negative_mse";

  private Answers() {}

  /** Drops all columns but the sd, the interval and any negative MSEs. */
  public static Estimates withUncertaintyOnly(Estimates answer) {
    Objects.requireNonNull(answer, "the answer is null");
    Map<String, double[]> columns = new LinkedHashMap<>(answer.columns());
    columns.keySet().removeIf(name -> !UNCERTAINTY.contains(name) && !name.equals(NEGATIVE_MSE));
    return new Estimates(answer.values(), columns, answer.shortfall());
  }

  /**
   * Returns an answer that is fit to be scored. An sd without an interval gives a normal one.
   *
   * @throws IllegalStateException with the fault, if it has one
   */
  public static Estimates checked(Estimates answer, int rows) {
    Map<String, double[]> columns = new LinkedHashMap<>(answer.columns());
    String wrongLength = "does not have a value for each of the " + rows + " areas";
    require(answer.values().length == rows, wrongLength);
    for (double[] column : columns.values()) {
      require(column.length == rows, wrongLength);
    }
    require(Arrays.stream(answer.values()).anyMatch(y -> !Double.isNaN(y)), "has no estimate");
    double[] sds = columns.get(Estimates.SD);
    double[] lower = columns.get(Estimates.LOWER);
    double[] upper = columns.get(Estimates.UPPER);
    require((lower == null) == (upper == null), "has only one of lower and upper");
    for (int row = 0; row < rows; row++) {
      require(sds == null || !(sds[row] < 0), "has a negative sd");
      require(
          lower == null || upper == null || !(lower[row] > upper[row]), "has lower above upper");
    }
    if (lower == null && sds != null) {
      double[] variances = Arrays.stream(sds).map(sd -> sd > 0 ? sd * sd : Double.NaN).toArray();
      columns.putAll(Estimates.normal(answer.values(), variances).columns());
    }
    return new Estimates(answer.values(), columns, answer.shortfall());
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new IllegalStateException("the answer " + fault);
    }
  }
}
