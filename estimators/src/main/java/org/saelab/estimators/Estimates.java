package org.saelab.estimators;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.saelab.estimators.algebra.ArrayMaths;

/**
 * An estimator's answer, as columns with one entry for each row of its data. NaN means no estimate.
 *
 * @param values the point estimates
 * @param columns further columns by name: {@link #SD}, {@link #LOWER}, {@link #UPPER} or its own
 * @param shortfall why the fit is doubtful, such as a chain that has not converged; or null
 */
public record Estimates(
    double[] values, Map<String, double[]> columns, @Nullable String shortfall) {
  /** The column of standard errors, root MSEs or posterior standard deviations. */
  public static final String SD = "sd";

  /** The column of lower ends of 95% intervals. */
  public static final String LOWER = "lower";

  /** The column of upper ends of 95% intervals. */
  public static final String UPPER = "upper";

  /** The 97.5% point of the standard normal distribution. */
  public static final double NORMAL_POINT = 1.959963984540054;

  public static Estimates of(double[] values) {
    return new Estimates(values, Map.of(), null);
  }

  /** Returns estimates with their standard errors and 95% intervals. */
  public static Estimates of(double[] values, double[] sds, double[] lower, double[] upper) {
    return of(values).with(SD, sds).with(LOWER, lower).with(UPPER, upper);
  }

  /** Returns estimates with their standard errors and normal 95% intervals. */
  public static Estimates normal(double[] values, double[] variances) {
    double[] sds = ArrayMaths.tabulate(values.length, i -> Math.sqrt(variances[i]));
    return of(
        values,
        sds,
        ArrayMaths.plus(values, -NORMAL_POINT, sds),
        ArrayMaths.plus(values, NORMAL_POINT, sds));
  }

  public Estimates with(String name, double[] column) {
    Map<String, double[]> more = new LinkedHashMap<>(columns);
    more.put(name, column);
    return new Estimates(values, more, shortfall);
  }

  /** Returns a column that the estimator is known to give. */
  public double[] column(String name) {
    return Objects.requireNonNull(columns.get(name), name);
  }

  /** Puts the estimates of some parts into their rows of a whole. Rows in no part are NaN. */
  public static Estimates gather(int rows, List<int[]> places, List<Estimates> parts) {
    double[] values = ArrayMaths.filled(rows, Double.NaN);
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int p = 0; p < parts.size(); p++) {
      int[] place = places.get(p);
      scatter(parts.get(p).values, place, values);
      for (Map.Entry<String, double[]> column : parts.get(p).columns.entrySet()) {
        double[] whole =
            columns.computeIfAbsent(column.getKey(), name -> ArrayMaths.filled(rows, Double.NaN));
        scatter(column.getValue(), place, whole);
      }
    }
    return new Estimates(values, columns, shortfallOf(parts, Estimates::shortfall));
  }

  /** Says in one message why the parts of a fit are doubtful; null if none is. */
  public static <T> @Nullable String shortfallOf(
      List<T> parts, Function<T, @Nullable String> shortfall) {
    List<String> missed = parts.stream().map(shortfall).filter(Objects::nonNull).toList();
    String count =
        parts.size() > 3 ? missed.size() + " of " + parts.size() + " fits, the first: " : "";
    return missed.isEmpty() ? null : count + missed.get(0);
  }

  private static void scatter(double[] part, int[] place, double[] whole) {
    for (int i = 0; i < place.length; i++) {
      whole[place[i]] = part[i];
    }
  }
}
